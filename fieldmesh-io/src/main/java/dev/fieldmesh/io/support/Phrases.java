package dev.fieldmesh.io.support;

import dev.fieldmesh.base.internal.Words;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;

/** The library's phrases, so that the command line words numbers, names and lists as the library does. */
public final class Phrases {
    private Phrases() {}

    /** "1 round" or "2 rounds". */
    public static String count(long value, String noun) {
        return Words.count(value, noun);
    }

    /** The first few items, and how many more there are. */
    public static String list(int size, IntFunction<String> item) {
        return Words.list(size, item);
    }

    /** A number with its digits grouped in threes. */
    public static String number(long value) {
        return Words.number(value);
    }

    /** A number with its digits grouped in threes. */
    public static String number(BigInteger value) {
        return Words.number(value);
    }

    /** An enum constant as users type it. */
    public static String of(Enum<?> constant) {
        return Words.of(constant);
    }

    /** Spells out the characters that could steer a terminal or reorder a line. */
    public static String printable(String text) {
        return Words.printable(text);
    }

    /** A user's text in quotes, shortened and made harmless. */
    public static String quote(String text) {
        return Words.quote(text);
    }

    /** The first few names, each in quotes. */
    public static String quoted(List<String> names) {
        return Words.quoted(names);
    }

    /** " Did you mean ...?" for the candidate within a few typing slips of {@code name}, or nothing. */
    public static String suggestion(String name, Iterable<String> candidates) {
        return Words.suggestion(name, candidates);
    }
}
