package org.unseen.internal.formula;

import java.util.List;

/**
 * A term of a formula and its columns in a design, from one up to but not including another.
 *
 * @param variables the names of the data's columns that it reads
 */
public record Term(String label, List<String> variables, int from, int to) {}
