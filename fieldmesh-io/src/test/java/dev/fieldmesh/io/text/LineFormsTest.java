package dev.fieldmesh.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineFormsTest {
    @Test
    void twoLinesHaveOneFormExactlyIfTheyDifferOnlyInDigits() {
        SplittableRandom random = new SplittableRandom(1);
        int same = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            byte[] one = new byte[64];
            for (int at = 0; at < one.length; at++) {
                one[at] = (byte) (random.nextBoolean() ? random.nextInt('0', '9' + 1) : random.nextInt(11, 256));
            }
            int length = random.nextInt(1, 50);
            one[length - 1] = '\n';
            byte[] other = one.clone();
            other[random.nextInt(length + 8)] =
                    (byte) (random.nextBoolean() ? random.nextInt('.', '@') : random.nextInt(256));
            LineForms forms = new LineForms(3);
            forms.of(one, 0).length = length;
            boolean alike = IntStream.range(0, length)
                    .allMatch(at -> one[at] == other[at] || (isDigit(one[at]) && isDigit(other[at])));
            assertThat(forms.of(other, 0).length).as("trial %d", trial).isEqualTo(alike ? length : 0);
            same += alike ? 1 : 0;
        }
        assertThat(same).isBetween(2000, 18_000);
    }

    private static boolean isDigit(byte sign) {
        return sign >= '0' && sign <= '9';
    }
}
