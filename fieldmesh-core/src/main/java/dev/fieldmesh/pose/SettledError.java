package dev.fieldmesh.pose;

/**
 * Where the error of Algorithm 2 settles on one link, by the paper's Theorem 6.4 and in the run. All numbers are
 * residues, in steps of 360/p degrees.
 *
 * @param measured η, which measures the heading of the first camera minus that of the second
 * @param predicted from the weights and the measurements alone, by {@link NoiseTheorem#settledError}
 * @param observed what the run left, from whatever start it had
 */
public record SettledError(String first, String second, long measured, long predicted, long observed) {}
