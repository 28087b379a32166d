import org.unseen.Backend;
import org.unseen.Method;
import org.unseen.api.Fit;
import org.unseen.api.Survey;
import org.unseen.api.Unseen;

/** Fits the counts that .ci/library also gives to the command. */
public final class Dependent {
  public static void main(String[] arguments) {
    int[][] counts = {{3, 2, 4}, {0, 1, 0}, {5, 6, 4}, {1, 1, 2}, {2, 3, 3}, {0, 0, 0}};
    Fit fit =
        Unseen.nmixture(Survey.ofCounts(counts)).method(Method.MLE).backend(Backend.SIMD).fit();
    System.out.println(fit.backend() + " " + fit.estimate("abundance_Intercept").estimate());
  }
}
