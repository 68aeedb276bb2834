/**
 * Finds and counts classic weights, by closed forms, theorems and search. Not part of the API.
 *
 * <h2>The problem</h2>
 *
 * <p>A matrix A mod a prime p is <i>classic</i> for a network of n agents if it has one row for each agent, and off the
 * diagonal has weights only where the row's agent hears the column's. It has <i>the right sums</i> if its rows sum to 1
 * and, when the goal is averaging, its columns do too. Then 1 is an eigenvalue, so q(z) = det(I - zA) / (1 - z) is a
 * polynomial that starts with 1 and has a degree below n. The agents come to agree exactly when all other eigenvalues
 * are 0, which means q = 1. These are n - 1 equations, so roughly one matrix in p^(n-1) can be expected to solve them.
 *
 * <h2>Words</h2>
 *
 * <ul>
 *   <li>A <i>direction</i> is a change to a matrix that keeps its sums. Every matrix with the right sums is the
 *       identity plus some amount of each direction, and the search calls these amounts its weights.
 *   <li>A <i>loop</i> is a direction that sends a flow around a cycle of links. Every other direction has rank one,
 *       which makes q <i>affine</i> in its weight: of degree at most 1 while the other weights stay fixed.
 *   <li>A <i>bridge</i> is a link whose loss would disconnect the network. For averaging, its weight cannot be 0.
 *   <li>The <i>inner</i> weights are k of rank one, whose p^k <i>points</i> are searched together. The <i>outer</i>
 *       weights are all others, and are fixed meanwhile. The <i>base</i> is the matrix with those outer weights and
 *       inner weights of 0.
 *   <li>A <i>corner</i> is one of the 2^k points at which every inner weight is 0 or 1.
 *   <li>A <i>lane</i> is a group of bits in a long that holds one residue, so that one addition serves several.
 *   <li>A <i>split</i> divides the agents into two <i>sides</i> that share one agent. To <i>join</i> is to make one
 *       matrix from a matrix for each side. The <i>stored</i> side is put in a table, in which the <i>probing</i> side
 *       looks for partners. A side's <i>minor</i> c(z) is det(I - zB), where B is its matrix without the shared agent.
 *   <li>A <i>sieve</i> lets through only those matrices of a side that make some coefficients of the joined q vanish.
 *   <li>A <i>scan</i> goes through a set of matrices in numbered <i>pieces</i>, each a short job for one thread. It is
 *       <i>exact</i> if it rules on every matrix with the right sums, and so can count them or prove that none works.
 *   <li>A <i>cost</i> or a <i>budget</i> is in nanoseconds of one core, as estimated by fixed formulas. No clock steers
 *       the search, so a seed gives the same answer on any machine and any number of threads, unless a time limit cuts
 *       it short.
 * </ul>
 *
 * <h2>How the classes fit</h2>
 *
 * <p>{@code Classic} finds a plan, and {@code Counting} counts matrices. Both first ask {@code Theorems} whether the
 * answer is known to be none. {@code Classic} then tries {@code ClosedForms}, and {@code Counting} its formulas.
 * Failing that, they start a {@code Search} for each prime, which has two kinds of {@code Scan} to choose from:
 *
 * <ul>
 *   <li>{@code AffineScan} goes through the outer weights of the network's {@code WeightSpace}, skipping those that
 *       {@code Symmetries} shows to be copies. For each base, {@code HessenbergPolynomials} computes q,
 *       {@code CornerPolynomials} extends it to the corners, and {@code Corners} finds the points at which its first
 *       coefficients vanish.
 *   <li>{@code JoinScan} works on a {@code Split}. A {@code SideListing} yields the matrices of each side, perhaps
 *       through a {@code Sieve}. {@code Bezout} computes the polynomials that a partner must have, and
 *       {@code SideTable} finds the partners. This is exact if no link runs between the sides and both are listed in
 *       full. Otherwise it is the randomized search, which finds plans but never proves that there is none.
 * </ul>
 *
 * <p>Both hand their candidates to a {@code Tally}, which checks them and keeps the count and the fastest.
 * {@code Workers} shares the pieces among threads, {@code StopCheck} ends a piece when time is up, and
 * {@code SmallField} does the arithmetic. In a scan, a matrix is one int array, row after row, and a polynomial has its
 * lowest power first.
 *
 * <p>Four classes stand beside the search. {@code Listing} writes out what was counted. {@code Factors} chooses small plans for a Kronecker product,
 * {@code Equations} writes the equations for a computer algebra system, and {@code PlainEnumeration} is the slow twin
 * against which the search is tested.
 */
@NullMarked
package dev.fieldmesh.design.classic;

import org.jspecify.annotations.NullMarked;
