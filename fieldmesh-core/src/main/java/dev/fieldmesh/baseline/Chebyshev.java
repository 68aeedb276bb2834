package dev.fieldmesh.baseline;

/**
 * The best constant weight, 2 / (λ2 + λn), with Chebyshev acceleration. After t rounds the disagreement is at most
 * 1 / T_t((λn + λ2) / (λn - λ2)) of what it was, which is the best that those two eigenvalues can promise.
 */
final class Chebyshev implements RealValuedMethod {
    private final Pairs pairs;
    private final Spectrum spectrum;
    private final double[] heard;
    /** The last change of each value. Keeping that, and not the last value, keeps rounding out of the totals. */
    private final double[][] moves;

    private int round;
    private double boost = 1;

    Chebyshev(Pairs pairs, Spectrum spectrum, int lanes) {
        this.pairs = pairs;
        this.spectrum = spectrum;
        heard = new double[pairs.network.size()];
        moves = new double[lanes][heard.length];
    }

    @Override
    public void advance(double[][] state, NumberCoding word) {
        double squared = spectrum.rate() * spectrum.rate();
        boost = round == 0 ? 1 : 1 / (1 - squared * (round == 1 ? 0.5 : boost / 4));
        round++;
        for (int lane = 0; lane < state.length; lane++) {
            double[] move = moves[lane];
            word.send(state[lane], heard);
            for (int agent = 0; agent < move.length; agent++) {
                move[agent] *= boost - 1;
            }
            pairs.addLaplacian(-boost * spectrum.bestWeight(), heard, move);
            for (int agent = 0; agent < move.length; agent++) {
                state[lane][agent] += move[agent];
            }
        }
    }

    @Override
    public long messages(int agent, int rounds) {
        return (long) rounds * pairs.network.degree(agent);
    }

    @Override
    public int registers() {
        return 2;
    }
}
