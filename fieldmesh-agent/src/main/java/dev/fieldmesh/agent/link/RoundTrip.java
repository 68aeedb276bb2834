package dev.fieldmesh.agent.link;

/** How long an answer takes on one link, smoothed as TCP does it (RFC 6298) but with larger gains, since samples are few. */
public final class RoundTrip {
private double mean = -1;
private double deviation;

public void sample(long millis) {
if (mean < 0) {
mean = (double) millis;
deviation = mean / 4;
} else {
deviation += (Math.abs(mean - millis) - deviation) / 3;
mean += (millis - mean) / 3;
}
}

public boolean known() {
return mean >= 0;
}

/** The usual round trip in milliseconds, or 0 before the first sample. */
public long usual() {
return Math.max(0, Math.round(mean));
}

/** After this many milliseconds an answer is late. */
public long limit() {
return Math.max(0, Math.round(mean + Math.max(4 * deviation, mean / 8)));
}
}
