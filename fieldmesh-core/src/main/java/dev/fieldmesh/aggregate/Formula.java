package dev.fieldmesh.aggregate;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a fit explains, and by what.
 *
 * @param columns the response, and then the others in the order of their first use
 * @param terms the intercept, and then the terms as they were written
 */
record Formula(List<String> columns, List<Product> terms) {
    /** A product of columns, with a power for each column of the formula. */
    record Product(String name, List<Integer> powers) {
        int[] times(Product other) {
            return IntStream.range(0, powers.size())
                    .map(column -> powers.get(column) + other.powers.get(column))
                    .toArray();
        }
    }

    Product response() {
        return new Product(
                written(columns.get(0)),
                IntStream.range(0, columns.size())
                        .mapToObj(column -> column == 0 ? 1 : 0)
                        .toList());
    }

    /** A column's name as a formula must spell it. */
    static String written(String column) {
        return FormulaParser.readsBare(column) ? column : "`" + column + "`";
    }

    @Override
    public String toString() {
        return response().name() + " ~ "
                + (terms.size() == 1
                        ? "1"
                        : terms.stream().skip(1).map(Product::name).collect(Collectors.joining(" + ")));
    }
}
