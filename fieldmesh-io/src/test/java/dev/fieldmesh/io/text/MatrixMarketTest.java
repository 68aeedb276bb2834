package dev.fieldmesh.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.base.BadInputException;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixMarketTest {
    private static String dense(String text) {
        MatrixMarket matrix = MatrixMarket.read(Text.of("m", "%%MatrixMarket matrix " + text.replace('/', '\n')));
        int[][] cells = new int[matrix.rows()][matrix.columns()];
        matrix.forEach(true, (row, column, value, line) -> cells[row][column] += value.intValueExact());
        return Arrays.deepToString(cells).replace(" ", "");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "array real general/%/2 3/1/2/3/4/5/6E0 @ [[1,3,5],[2,4,6]]",
                "array integer symmetric/2 2/1/2/3 @ [[1,2],[2,3]]",
                "array integer skew-symmetric/3 3/1/2/3 @ [[0,-1,-2],[1,0,-3],[2,3,0]]",
                "coordinate pattern symmetric/%%x/2 2 2/1 1/2 1 @ [[1,1],[1,0]]",
                "Coordinate Integer General/2 2 1//1 2 -7 @ [[0,-7],[0,0]]"
            })
    void entriesLandInTheirPlaces(String text, String expected) {
        assertThat(dense(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "coordinate complex general/1 1 0 @ line 1",
                "coordinate real general/2 2 2/1 1 1 @ holds 1",
                "coordinate real general/2 2 1/0 1 1 @ line 3: The index",
                "array real general/1 1/1/2 @ line 4",
                "coordinate pattern symmetric/2 2 2/2 1/1 2 @ one triangle",
                "array real general/2000000000 2000000000 @ limit"
            })
    void faultsAreLocated(String text, String message) {
        assertThatThrownBy(() -> dense(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
