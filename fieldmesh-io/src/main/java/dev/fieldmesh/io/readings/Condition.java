package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A test of one column, as the user wrote it. */
record Condition(String column, Operator operator, String value) {
    /** The longer signs come first, so that they are found first. */
    enum Operator {
        DIFFERENT("!="),
        AT_MOST("<="),
        AT_LEAST(">="),
        BELOW("<"),
        ABOVE(">"),
        EQUAL("=");

        final String sign;

        Operator(String sign) {
            this.sign = sign;
        }

        /** Whether it holds for a cell that compares so with the value. */
        boolean holds(int comparison) {
            return switch (this) {
                case DIFFERENT -> comparison != 0;
                case AT_MOST -> comparison <= 0;
                case AT_LEAST -> comparison >= 0;
                case BELOW -> comparison < 0;
                case ABOVE -> comparison > 0;
                case EQUAL -> comparison == 0;
            };
        }
    }

    /** Splits at the first operator that follows a whole heading, as a heading may hold such signs, or else at the first. */
    static Condition parse(String text, Predicate<String> isHeading) {
        List<Condition> ways = new ArrayList<>();
        for (int at = 1; at < text.length(); at++) {
            for (Operator operator : Operator.values()) {
                if (text.startsWith(operator.sign, at)) {
                    ways.add(new Condition(
                            text.substring(0, at).strip(),
                            operator,
                            text.substring(at + operator.sign.length()).strip()));
                }
            }
        }
        if (ways.isEmpty()) {
            throw new BadInputException(
                    Message.of(Setting.WHERE, " cannot be " + Words.quote(text) + ".")
                            .withRemedy(
                                    "Give a column and a value, with one of =, !=, <, <=, > and >= between them, such as field=temp."));
        }
        return ways.stream()
                .filter(way -> isHeading.test(way.column))
                .findFirst()
                .orElse(ways.get(0));
    }

    boolean compares() {
        return operator != Operator.EQUAL && operator != Operator.DIFFERENT;
    }
}
