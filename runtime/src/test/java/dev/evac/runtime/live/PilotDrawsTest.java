package dev.evac.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.gateway.roster.PilotRequest;
import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.time.Times;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PilotDrawsTest {
    private static final String LIST = "station,charger,lat,lon,places,kw,price,currency\na,A,52,0,1,50,0.5,EUR\n";

    private final ServiceInMemory evac;

    PilotDrawsTest(@TempDir Path folder) {
        evac = new ServiceInMemory(folder.resolve("stations.csv"));
        evac.pricing = "pilot";
        evac.now += Times.MINUTE;
        evac.edit(LIST);
        evac.start(PriceUnit.KWH);
    }

    @Test
    void aPilotStartsAtTheNextQuarterHourAndARestartOrANewZoneGoesOnWithIt() {
        PilotPlan plan = planAt("a");
        assertThat(plan).isEqualTo(new PilotPlan("first", evac.now + 14 * Times.MINUTE, 8, 12, PilotMeasure.SESSIONS));

        evac.passTo(evac.now + Times.DAY);
        evac.start(PriceUnit.KWH);
        evac.edit(LIST + "far,F,55,0,1,50,0.5,EUR\n");
        assertThat(List.of(planAt("a"), planAt("far"))).containsOnly(plan);
    }

    @Test
    void aPilotThatHasEndedIsFollowedByAnotherOnlyUnderANewName() {
        PilotPlan first = planAt("a");
        evac.passTo(first.end());
        evac.start(PriceUnit.KWH);
        assertThat(planAt("a")).isEqualTo(first);
        assertThat(evac.dispatcher.pilots().notes(true, evac.now))
                .singleElement()
                .asString()
                .contains("ended");

        evac.pilot = new PilotRequest("second", 2, null, null, null);
        evac.start(PriceUnit.KWH);
        PilotPlan second = planAt("a");
        assertThat(second).extracting(PilotPlan::name, PilotPlan::start).containsExactly("second", first.end());

        evac.pilot = PilotRequest.USUAL;
        evac.start(PriceUnit.KWH);
        assertThat(planAt("a")).isEqualTo(second);
    }

    @Test
    void aPilotThatIsReplacedBeforeItBeginsGivesWayToo() {
        evac.pilot = new PilotRequest("second", 2, null, null, null);
        evac.start(PriceUnit.KWH);

        assertThat(evac.dispatcher.pilots().plan())
                .isEqualTo(planAt("a"))
                .extracting(PilotPlan::name)
                .isEqualTo("second");
        assertThat(evac.dispatcher.pilots().notes(true, evac.now))
                .anyMatch(note -> note.contains("\"first\" is given up"));
    }

    @Test
    void aStartWithoutTheOptionWarnsThatThePilotIsOverruled() {
        evac.pricing = "off";
        evac.start(PriceUnit.KWH);

        assertThat(evac.dispatcher.pilots().notes(false, evac.now))
                .singleElement()
                .asString()
                .contains("do not count");
    }

    private PilotPlan planAt(String station) {
        return evac.dispatcher.rowCache().status(station).pilot();
    }
}
