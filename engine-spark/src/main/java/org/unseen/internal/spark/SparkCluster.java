package org.unseen.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.unseen.Backend;
import org.unseen.InputException;
import org.unseen.internal.study.Cluster;

/** Connects to Spark. Whatever spark-submit has set is left as it is, but for the serialiser. */
public final class SparkCluster implements Cluster {
  @Override
  public Connection connect(String master, Backend backend) {
    SparkConf conf =
        new SparkConf()
            .setMaster(master)
            // Kryo cannot write records, and may demand that classes be registered. Little is sent.
            .set("spark.serializer", JavaSerializer.class.getName())
            .setIfMissing("spark.app.name", "unseen study")
            .setIfMissing("spark.log.level", "WARN")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            .setIfMissing(
                "spark.executor.extraJavaOptions",
                "--add-modules=jdk.incubator.vector -XX:PerMethodTrapLimit=10000");
    return new SparkWorkers(() -> start(conf, master), backend);
  }

  private static JavaSparkContext start(SparkConf conf, String master) {
    try {
      return new JavaSparkContext(conf);
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      String reason =
          "Spark cannot start with the master '" + master + "': " + SparkWorkers.firstLine(e);
      throw e instanceof SparkException
          ? new InputException(reason)
          : new UncheckedIOException(reason, new IOException(e));
    }
  }
}
