package dev.fieldmesh.io.schema.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Setting;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** Tries what a refusal suggests before the suggestion is made. */
public final class Advice {
    private Advice() {}

    /**
     * Reads a file. If that fails, each suggested setting is tried, and those that get no further are left unsaid.
     *
     * @param changed gives the options with a setting made and without a listener
     */
    public static <O, T> T read(O options, Function<O, T> reader, BiFunction<O, Setting.Choice, O> changed) {
        try {
            return reader.apply(options);
        } catch (BadInputException refusal) {
            Set<Setting> failing = EnumSet.noneOf(Setting.class);
            Set<Setting> working = EnumSet.noneOf(Setting.class);
            List<Setting.Choice> certain =
                    refusal.problem().withoutSuggestionsOf(setting -> true).remedy();
            for (Setting.Choice choice : refusal.problem().remedy()) {
                boolean works = choice.values().isEmpty()
                        || certain.contains(choice)
                        || getsFurther(() -> reader.apply(changed.apply(options, choice)), refusal);
                (works ? working : failing).add(choice.setting());
            }
            failing.removeAll(working);
            throw failing.isEmpty()
                    ? refusal
                    : new BadInputException(
                            refusal.location().orElse(null), refusal.problem().withoutSuggestionsOf(failing::contains));
        }
    }

    /** The file may have another fault further down, which is no fault of the advice. */
    private static boolean getsFurther(Supplier<?> trial, BadInputException first) {
        try {
            Objects.requireNonNull(trial.get());
            return true;
        } catch (BadInputException second) {
            return line(first) > 0 && line(second) > line(first) + 1;
        }
    }

    private static int line(BadInputException refusal) {
        return refusal.location().map(Location::line).orElse(0);
    }
}
