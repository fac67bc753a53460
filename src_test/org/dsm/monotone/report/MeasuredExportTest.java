package org.dsm.monotone.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import org.dsm.monotone.problem.Assessment.EquationNoise;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.junit.jupiter.api.Test;

class MeasuredExportTest {
  private static final EquationNoise WHITE = new EquationNoise(0.3, 0.3, 0.3, 0, 0, false);
  private static final EquationNoise GROWING = new EquationNoise(2, 1, 4, 0.6, 1, true);

  private static JsonObject json(Result result) {
    return JsonParser.parseString(Json.result(result).text()).getAsJsonObject();
  }

  @Test
  void jsonHasTheConstantsAndTheNoiseWithRowsFromOne() {
    JsonObject json =
        json(
            MadeResult.at(1, 3, 1, 2, 4)
                .constants(new FittedConstant("c", 1.5, 1, Double.POSITIVE_INFINITY))
                .noise(WHITE)
                .missing(0)
                .outliers(2, 3)
                .refined(1)
                .result());
    assertEquals(
        "{\"c\":{\"value\":1.5,\"lower\":1,\"upper\":null}}", json.get("constants").toString());
    JsonObject noise = json.getAsJsonObject("noiseModel");
    assertEquals(0.3, noise.get("sigma").getAsDouble());
    assertEquals("[1]", noise.get("missing").toString());
    assertEquals("[3,4]", noise.get("outliers").toString());
    assertEquals(
        List.of(3, 4), List.of(json.get("nodes").getAsInt(), json.get("samples").getAsInt()));
    assertTrue(json.get("refined").getAsBoolean());
  }

  @Test
  void eachEquationHasItsOwnNoiseAndRows() {
    JsonObject noise =
        json(MadeResult.at(2, 3, 1, 2).noise(WHITE, GROWING).outliers(2, 3).result())
            .getAsJsonObject("noiseModel");
    assertTrue(noise.get("sigma").isJsonNull());
    assertEquals("[1,3]", noise.get("outliers").toString());
    JsonObject second = noise.getAsJsonArray("equations").get(1).getAsJsonObject();
    assertEquals(0.6, second.get("correlation").getAsDouble());
    assertEquals("[1]", second.get("outliers").toString());
  }

  @Test
  void theFitFollowsTheSamplesInTheOrderOfTheirFile() {
    assertEquals(
        "t,f1,fitted1,f2,fitted2\n3.0,1.25,1.0,3.25,3.0\n1.0,2.25,2.0,,4.0\n",
        Csv.fit(MadeResult.at(2, 3, 1).missing(3).result()).text());
    Result rows = new MadeResult(Grid.of(Axis.index("i", 3)), Samples.rows(1, 1)).result();
    assertEquals("row,f,fitted\n1,1.25,1.0\n", Csv.fit(rows).text());
  }

  @Test
  void theBandStandsBesideTheSolution() {
    assertTrue(Csv.band(MadeResult.at(1, 1).result()).isEmpty());
    assertEquals(
        List.of("T,u,lower,upper", "0.1,0.0,-0.5,0.5"),
        Csv.band(MadeResult.at(1, 1).band(0.5).result())
            .orElseThrow()
            .text()
            .lines()
            .limit(2)
            .toList());
  }

  @Test
  void aSweepShowsTheConstants() {
    Result result = MadeResult.at(1, 1).constants(new FittedConstant("tau", 12, 11, 13)).result();
    SweepResult sweep =
        new SweepResult(
            "n", List.of(new SweepPoint("1", 1, result, null), new SweepPoint("2", 2, null, "no")));
    List<String> lines = Csv.sweep(sweep).text().lines().toList();
    assertTrue(lines.get(0).endsWith(",message,tau.value,tau.lower,tau.upper"));
    assertTrue(lines.get(1).endsWith(",12.0,11.0,13.0"));
    assertTrue(lines.get(2).endsWith(",no,,,"));
    assertTrue(Summary.text(sweep).contains("tau = 12.0 ± 1.0"));
  }
}
