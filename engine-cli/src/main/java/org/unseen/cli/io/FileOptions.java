package org.unseen.cli.io;

import org.jspecify.annotations.Nullable;

/**
 * What a user says of a file that the file cannot say itself.
 *
 * @param sheet the sheet of a workbook
 * @param groups the number of groups in an .inp file, or their names with commas between
 * @param covariates the names of its individual covariates, with commas between
 */
public record FileOptions(
    @Nullable String sheet, @Nullable String groups, @Nullable String covariates) {
  static final FileOptions NONE = new FileOptions(null, null, null);
}
