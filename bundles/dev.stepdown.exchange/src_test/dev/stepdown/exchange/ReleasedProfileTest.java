package dev.stepdown.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Opens profiles of earlier releases, and expects what each release made of its own. */
class ReleasedProfileTest {
  @Test
  void everyKeyMeansWhatItDid() throws FileException {
    TargetProfile profile =
        TargetProfile.read(
            Path.of(
                System.getProperty("stepdown.root"),
                "bundles/dev.stepdown.exchange/src_test/release-0.1.0/every-key.profile"));

    assertEquals(
        "curves: degree 1,2,3,5, C0, knots at most 2-fold, no weights, G1, clamped, not closed,"
            + " poles stored; surfaces: degree 3, C1, knots at most 2-fold, clamped, one Bezier"
            + " each",
        profile.summary());
    assertEquals(
        List.of("Five-axis mill", "The controller's manual", "drawing tool"),
        List.of(profile.title(), profile.source(), profile.limitOf()));
    assertEquals(Optional.of(new Length(0.005)), profile.tolerance());
  }

  @Test
  void theKeysOfTheSecondReleaseMeanWhatTheyDid() throws FileException {
    TargetProfile profile =
        TargetProfile.read(
            Path.of(
                System.getProperty("stepdown.root"),
                "bundles/dev.stepdown.exchange/src_test/release-0.2.0/new-keys.profile"));
    assertEquals(
        "curves: lines and arcs only, no ellipses, no scaled blocks, no hatches, none in hatches,"
            + " plain polylines, millimetres, no G64",
        profile.summary());
    assertEquals(Optional.of("2.4"), profile.triedOn());
  }
}
