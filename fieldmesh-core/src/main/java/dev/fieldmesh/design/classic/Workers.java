package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.Effort;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;

/** Shares numbered pieces of work among threads, so that the outcome does not depend on how many there are. */
record Workers(int threads, Effort effort) {
    /**
     * Runs pieces in order from {@code from}, until {@code to}, the end of the effort, or a piece that returns true.
     * Returns the number of the first piece that was not run: all before it are finished.
     */
    long run(String task, long from, long to, long total, LongPredicate piece) {
        AtomicLong next = new AtomicLong(from);
        AtomicBoolean stop = new AtomicBoolean();
        Runnable worker = () -> {
            try {
                while (!stop.get() && !effort.exhausted()) {
                    long number = next.getAndIncrement();
                    if (number >= to || piece.test(number)) {
                        return;
                    }
                    effort.report(task, number, total);
                }
            } finally {
                stop.set(true);
            }
        };
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, to - from); i++) {
            others.add(CompletableFuture.runAsync(worker, job -> new Thread(job, "fieldmesh-search").start()));
        }
        worker.run();
        for (CompletableFuture<Void> other : others) {
            try {
                other.join();
            } catch (java.util.concurrent.CompletionException failure) {
                if (failure.getCause() instanceof Error error) {
                    throw error;
                }
                throw failure;
            }
        }
        return Math.min(next.get(), to);
    }

    /** A generator that depends on nothing but the seed and the number of a piece. */
    static SplittableRandom random(long seed, long piece) {
        return new SplittableRandom(new SplittableRandom(seed + piece * 0xD1342543DE82EF95L).nextLong());
    }
}
