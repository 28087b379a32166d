package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/**
 * Named covariates over a set of rows, which are sites, or each site's seasons or visits in turn. A
 * column is typed only when it is asked for, so one that no formula uses never causes an error.
 * Immutable.
 */
public final class Frame {
  private final String source;
  private final int rows;
  private final int rowsPerSite;
  private final int rowsPerSeason;
  private final List<String> names;
  private final Set<String> unlisted;
  private final List<Covariate> covariates;
  private final IntFunction<String> places;
  private final int @Nullable [] copies;

  private Frame(Builder builder) {
    source = builder.source;
    rows = builder.rows;
    rowsPerSite = builder.rowsPerSite;
    rowsPerSeason = builder.rowsPerSeason;
    names = List.copyOf(builder.names);
    unlisted = Set.copyOf(builder.unlisted);
    covariates = List.copyOf(builder.covariates);
    places = builder.places;
    copies = builder.copies;
  }

  /** Starts a frame of so many rows, one for each site. */
  public static Builder builder(String source, int rows) {
    return new Builder(source, rows, 1);
  }

  /** Every column of a table, with the rows in the table's order. */
  public static Frame of(Table table) {
    int[] rows = Block.upTo(table.rows());
    Builder builder = builder(table.source(), rows.length);
    for (int column = 0; column < table.columns(); column++) {
      String name = table.header().get(column);
      builder.add(name, new TextCovariate(name, new Block(table, rows, column)));
    }
    int site = table.findAny(Names.SITE_HEADERS);
    return builder
        .places(
            row ->
                table.describeRow(row) + (site < 0 ? "" : " (site " + table.cell(row, site) + ")"))
        .build();
  }

  public String source() {
    return source;
  }

  public int rows() {
    return rows;
  }

  /** How many consecutive rows belong to one unit of an axis. */
  public int rowsPer(Axis axis) {
    return switch (axis) {
      case SITE -> rowsPerSite;
      case SEASON -> rowsPerSeason;
      case VISIT -> 1;
    };
  }

  /** How many like units a row's site stands for: 1, unless it is a kind of marked animal. */
  public int copies(int row) {
    return copies == null ? 1 : copies[row / rowsPerSite];
  }

  /** The covariates' names, without labels such as site and without date.1 where there is date. */
  public List<String> names() {
    List<String> listed = new ArrayList<>(names);
    listed.removeAll(unlisted);
    return listed;
  }

  /** Whether there is a column of this name, whatever its case and spacing. */
  public boolean has(String name) {
    return Names.find(source, names, name) >= 0;
  }

  /** Whether a column is spelt just so. */
  public boolean hasExactly(String name) {
    return names.contains(name);
  }

  /** A column as numbers, dates or a factor. An unknown name or a mistyped cell is refused. */
  public Column column(String name) {
    return covariate(name).column();
  }

  /** A column as a factor, even if some or all of it looks like numbers. */
  public Column labels(String name) {
    return covariate(name).labels();
  }

  /** The level to which a column belongs. */
  public Axis axis(String name) {
    return covariate(name).axis();
  }

  /** "sites.csv, row 3 (site Ridge)", to open a message. */
  public String describeRow(int row) {
    return places.apply(row);
  }

  /** The given rows in the given order, each standing for itself. */
  public Frame select(int[] chosen) {
    int[] order = chosen.clone();
    Builder builder = builder(source, order.length).places(row -> describeRow(order[row]));
    for (int i = 0; i < names.size(); i++) {
      builder.add(
          names.get(i), new Covariate.Rearranged(covariates.get(i), all -> all.select(order)));
    }
    return builder.build();
  }

  /** The same rows with only those covariates that are among some names. */
  public Frame only(Collection<String> wanted) {
    Builder builder = derive(rows, rowsPerSite, rowsPerSeason, (name, covariate) -> covariate);
    names.stream().filter(name -> !Names.among(wanted, name)).forEach(builder::remove);
    return builder.places(places).build();
  }

  /**
   * The same with the labels that can name a group, unless columns have their names: site, and
   * among visits, visit.
   *
   * @param sites the sites' names; empty to leave site out
   */
  public Frame labelled(List<String> sites, Axis axis) {
    Builder builder =
        derive(rows, rowsPerSite, rowsPerSeason, (name, covariate) -> covariate).places(places);
    if (!sites.isEmpty() && !has("site")) {
      Column column = Column.factor(sites.size(), sites::get).repeat(rows / sites.size());
      builder.add("site", new Covariate.Given(column, Axis.SITE)).unlist("site");
    }
    if (axis == Axis.VISIT && !has("visit")) {
      double[] numbers = new double[rows];
      Arrays.setAll(numbers, row -> row % rowsPerSeason + 1);
      builder
          .add("visit", new Covariate.Given(Column.numbers(numbers), Axis.VISIT))
          .unlist("visit");
    }
    return builder.build();
  }

  /** The rows of some sites alone. */
  Frame atSites(int[] sites) {
    int[] kept = new int[sites.length * rowsPerSite];
    Arrays.setAll(kept, row -> sites[row / rowsPerSite] * rowsPerSite + row % rowsPerSite);
    return derive(
            kept.length,
            rowsPerSite,
            rowsPerSeason,
            (name, covariate) -> new Covariate.Rearranged(covariate, all -> all.select(kept)))
        .places(row -> describeRow(kept[row]))
        .build();
  }

  /** Starts a frame with the same names, each for what {@code change} makes of its covariate. */
  Builder derive(
      int rows, int perSite, int perSeason, BiFunction<String, Covariate, Covariate> change) {
    Builder builder = new Builder(source, rows, perSite);
    builder.rowsPerSeason = perSeason;
    builder.unlisted.addAll(unlisted);
    for (int i = 0; i < names.size(); i++) {
      builder.add(names.get(i), change.apply(names.get(i), covariates.get(i)));
    }
    return builder;
  }

  Covariate covariate(String name) {
    int position = Names.find(source, names, name);
    if (position < 0) {
      throw new InputException(
          "{} has no column {} to use as a covariate. {}",
          source,
          Cells.quote(name),
          Words.suggest(name, names()));
    }
    return covariates.get(position);
  }

  /** Collects columns. */
  public static final class Builder {
    private final String source;
    private final int rows;
    private final int rowsPerSite;
    private final List<String> names = new ArrayList<>();
    private final List<Covariate> covariates = new ArrayList<>();
    private final Set<String> unlisted = new HashSet<>();
    private int rowsPerSeason;
    private int @Nullable [] copies;
    private IntFunction<String> places;

    Builder(String source, int rows, int rowsPerSite) {
      this.source = source;
      this.rows = rows;
      this.rowsPerSite = rowsPerSite;
      rowsPerSeason = rowsPerSite;
      places = row -> source + ", row " + (row + 1);
    }

    /** Adds numbers, with NaN where one is missing. */
    public Builder add(String name, double[] values) {
      return add(name, Column.numbers(values));
    }

    /** Adds a factor. */
    public Builder add(String name, String[] labels) {
      return add(name, Column.factor(labels));
    }

    /** Adds a column with a value for each row. */
    public Builder add(String name, Column column) {
      return add(name, given(source, name, column, rows, Axis.SITE));
    }

    public Builder add(String name, Covariate covariate) {
      names.add(name);
      covariates.add(covariate);
      return this;
    }

    void remove(String name) {
      int position = names.indexOf(name);
      if (position >= 0) {
        names.remove(position);
        covariates.remove(position);
      }
    }

    void unlist(String name) {
      unlisted.add(name);
    }

    Builder copies(int[] bySite) {
      copies = bySite;
      return this;
    }

    public Builder places(IntFunction<String> describeRow) {
      places = describeRow;
      return this;
    }

    public Frame build() {
      return new Frame(this);
    }

    static Covariate given(String source, String name, Column column, int rows, Axis axis) {
      if (column.rows() != rows) {
        throw new InputException(
            "{}: {} has {}, but needs {}, one for each {}",
            source,
            name,
            Words.count(column.rows(), "value"),
            rows,
            axis == Axis.SITE
                ? "site."
                : axis.word() + (axis == Axis.VISIT ? " to" : " of") + " each site.");
      }
      for (int row = 0; row < rows; row++) {
        if (Double.isInfinite(column.value(row))) {
          throw new InputException(
              "{}: value {} of {} is infinite. Use NaN for a missing value.",
              source,
              row + 1,
              name);
        }
      }
      return new Covariate.Given(column, axis);
    }
  }
}
