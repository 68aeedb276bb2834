package dev.fieldmesh.io.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.analysis.Delay;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.matrix.internal.DelaysReader;
import dev.fieldmesh.io.matrix.internal.MatrixReader;
import dev.fieldmesh.io.matrix.internal.StateReader;
import dev.fieldmesh.io.text.Mutations;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Plans;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices, states and delays. In the texts, a tilde stands for a line end and a backtick for a quote. */
class MatrixFilesTest {
    private static final PrimeField FIELD = PrimeField.of(7);
    private static final Plan PLAN = Plans.bare(MatrixFile.parse("[1 1 1; 1 1 1; 1 1 1]", FIELD));
    private final List<String> notes = new ArrayList<>();

    private static String typed(String text) {
        return text.replace('~', '\n').replace('`', '"');
    }

    private Text text(byte[] bytes) {
        return Text.read("f", new ByteArrayInputStream(bytes), notes::add);
    }

    private Object read(String kind, byte[] bytes) {
        return switch (kind) {
            case "matrix" -> MatrixReader.read(text(bytes), FIELD, notes::add);
            case "state" -> StateReader.read(text(bytes), FIELD, notes::add);
            default -> DelaysReader.read(text(bytes), PLAN, notes::add);
        };
    }

    private void check(String kind, String text, Object expected) {
        assertThat(read(kind, typed(text).getBytes(StandardCharsets.UTF_8))).isEqualTo(expected);
        Mutations.survive(typed(text), 100, new SplittableRandom(1), bytes -> read(kind, bytes));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2~3 -1",
                "[1 2; 3 -1];",
                "% weights~A = [1, 2~3, -1];",
                "[[1. 2.]~ [3.~ -1.]]",
                "array([[1, 2],~ [3, -1]])",
                "1,0;2,0~3,0;-1,0",
                "1.000000000000000000e+00 2e0~3.0000000e+00 -1",
                ",0,1~0,1,2~1,3,-1",
                "`V1` `V2`~`1` 1 2~`2` 3 -1",
                "``,`V1`,`V2`~`1`,1,2~`2`,3,-1",
                "a,1,2~b,3,-1",
                "Weights~~x,a,b~a,1,2~b,3,-1",
                "%%MatrixMarket matrix array real general~2 2~1~3~2E0~-1"
            })
    void matricesReadAlike(String text) {
        SparseMatrix.Builder expected = SparseMatrix.builder(FIELD, 2);
        expected.add(0, 0, 1);
        expected.add(0, 1, 2);
        expected.add(1, 0, 3);
        expected.add(1, 1, 6);
        check("matrix", text, expected.build());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,0,-2",
                "1~0~-2~",
                "1 0 -2",
                "(1, 0, -2)",
                "x = [1; 0; -2];",
                "[1. 0.~ -2.]",
                "sep=;~1;0;-2;",
                "`x`~1~0~-2",
                "Start of the run~~a,b,c~1,0,-2"
            })
    void statesReadAlike(String text) {
        check("state", text, new long[] {1, 0, 5});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1,2~2,0,1",
                "0E+00,1e+00,2~2,0,1",
                "Delays~~From;To;Rounds~0;1;2,0~2;0;1,0",
                "to,from,lag~1,0,2~0,2,1",
                "a b lag~0.0 1.0 2.0~2 0 1",
                ",delay,src,dst~0,2,0,1~1,1,2,0",
                "from,to,rounds~-,-,(steps)~0,1,2~2,0,1"
            })
    void delaysReadAlike(String text) {
        check("delays", text, List.of(new Delay(0, 1, 2), new Delay(2, 0, 1)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "matrix @ 1.0737e+09 0~1 0 @ line 1: The entry \"1.0737e+09\" at row 1, column 1 may have been rounded",
                "matrix @ 1 0~1.234567890123456768e+18 0 @ may have been rounded",
                "matrix @ ,a,b~b,1,0~a,1,0 @ not in the same order",
                "matrix @ [1 0~1 0.5] @ line 2",
                "matrix @ ,1,1~2,1,1~2,1,1 @ row 1, column 1",
                "matrix @ [1,,0; 1 0 0; 1 0 0] @ row 1, column 2",
                "matrix @ [1 0; 1 0]' @ follows the closing bracket",
                "matrix @ 1 0 0~0 1 0 @ must be square",
                "state @ #DIV/0!,0,2 @ \"#DIV/0!\" at position 1",
                "state @ NaN~0~2 @ \"NaN\" at position 1",
                "state @ agent,value~0,1~1,2 @ one row or one column",
                "delays @ from,to,rounds~#REF!,1,2~1,0,1 @ line 2: There is no agent \"#REF!\"",
                "delays @ 0,1,soon~1,0,1~2,0,1 @ line 1: The delay",
                "delays @ 0,1,2,5 @ too many cells",
                "delays @ lag,from,whom~1,0,2 @ which column is which",
                "delays @ from,to,rounds @ no data"
            })
    void doubtsAreErrors(String kind, String text, String message) {
        assertThatThrownBy(() -> read(kind, typed(text).getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void markdownFencesAreLeftOut() {
        assertThat(MatrixFile.parse("```matlab\n[1 2; 3 4]\n```\n", FIELD))
                .isEqualTo(MatrixFile.parse("1 2\n3 4", FIELD));
    }
}
