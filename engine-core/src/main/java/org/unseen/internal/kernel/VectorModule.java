package org.unseen.internal.kernel;

/** Finds the JDK's incubating vector module. */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /**
   * Whether the module is there, after loading it if the JVM lets us.
   *
   * <p>Naming the module at start-up prints a warning and turns off the JDK's archived module
   * graph. So the command's jar instead opens the loader that the JDK uses for its own agents. A
   * program that embeds the engine passes {@code --add-modules} as usual.
   */
  static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
