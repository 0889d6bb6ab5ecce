package dev.evac.model.balance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.engine.Towns;
import dev.evac.model.event.Event;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.TreePlan;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random trees, cars and faults. {@code -Devac.seeds=N} plays more of them. */
class InvariantTest {
    static IntStream seeds() {
        // The first ones have slow chargers whose leases lapse, or whose limits differ by less than a meter's
        // tolerance.
        return IntStream.concat(
                IntStream.of(89, 153, 208, 245), IntStream.range(0, Integer.getInteger("evac.seeds", 3)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void chargersThatObeyNeverPassALimitTogether(int seed) {
        Yard yard = play(seed, 7200, false);

        assertThat(Towns.only(PlaceLimit.class, yard.rows))
                .filteredOn(limit -> limit.validUntil() != null)
                .hasSizeGreaterThan(20);
    }

    @Test
    void aTreeThatIsRestoredAfterEveryEventWritesTheSameRows() {
        assertThat(play(1, 1800, true).rows).hasSizeGreaterThan(100).isEqualTo(play(1, 1800, false).rows);
    }

    private static Yard play(int seed, int seconds, boolean restarts) {
        SplittableRandom random = new SplittableRandom(seed);
        TreePlan plan = plan(random);
        Yard yard = new Yard(plan);
        yard.restarts = restarts;
        yard.connected();
        for (Yard.Box box : yard.boxes) {
            box.obeyMillis = random.nextInt(3) * 15L * Times.SECOND;
            box.meterMillis = List.of(0, 5, 10, 60).get(random.nextInt(4)) * Times.SECOND;
        }
        long cutFrom = yard.now + random.nextInt(900, 5000) * Times.SECOND;
        long cutUntil = cutFrom + Times.WINDOW;
        double cutKw = random.nextDouble(12, 50);
        yard.send(new Event.GridLimit(yard.site(), cutKw, null, true, cutFrom, cutUntil));
        yard.pass(60);
        for (int second = 0; second < seconds; second++) {
            Yard.Box box = yard.boxes.get(random.nextInt(yard.boxes.size()));
            switch (random.nextInt(400)) {
                case 0, 1, 2, 3, 4, 5 -> {
                    if (box.hasCar()) {
                        box.unplug();
                    }
                    box.plugIn(box.plan.kw());
                }
                case 6, 7, 8 -> box.unplug();
                case 9, 10, 11, 12 -> box.wantKw = box.hasCar() ? box.plan.kw() * random.nextInt(5) / 4 : 0;
                case 13 -> box.setOnline(false);
                case 14, 15, 16 -> box.setOnline(true);
                case 17, 18, 19 -> box.losesAnswers = random.nextInt(3) == 0;
                case 20 -> yard.away |= random.nextInt(3) == 0;
                case 21, 22 -> {
                    if (yard.away) {
                        yard.comeBack();
                    }
                }
                default -> {}
            }
            yard.pass(1);
            for (TreePlan.Node connection : plan.connections()) {
                check(yard, connection, connection.limitKw(), List.of(connection));
            }
            boolean cut = yard.now >= cutFrom && yard.now < cutUntil;
            check(yard, plan.feeder(), cut ? cutKw : plan.feeder().limitKw(), plan.connections());
        }
        return yard;
    }

    private static void check(Yard yard, TreePlan.Node node, double limitKw, List<TreePlan.Node> connections) {
        double otherKw =
                connections.stream().mapToDouble(TreePlan.Node::otherLoadKw).sum();
        List<Yard.Box> boxes = yard.boxes.stream()
                .filter(box -> connections.stream()
                        .anyMatch(connection -> connection.name().equals(box.plan.connection())))
                .toList();
        assertThat(otherKw + boxes.stream().mapToDouble(Yard.Box::kw).sum())
                .as("kW at %s, %d s in", node.name(), (yard.now - Towns.START) / 1000)
                .isLessThanOrEqualTo(limitKw + 1e-6);
        for (int line = 1; line <= 3 && node.limitAmps() != null; line++) {
            int phase = line;
            assertThat(otherKw / 0.69
                            + boxes.stream()
                                    .filter(box -> box.plan.wiring().countsOn(phase))
                                    .mapToDouble(Yard.Box::amps)
                                    .sum())
                    .as("amperes on L%d at %s", line, node.name())
                    .isLessThanOrEqualTo(node.limitAmps() + 1e-6);
        }
    }

    private static TreePlan plan(SplittableRandom random) {
        List<TreePlan.Node> connections = new ArrayList<>();
        List<TreePlan.Unit> chargers = new ArrayList<>();
        for (String name : List.of("a", "b")) {
            connections.add(Yard.node(
                    name,
                    random.nextDouble(25, 120),
                    random.nextBoolean() ? null : random.nextDouble(40, 160),
                    random.nextInt(2) * 5,
                    0));
            for (int number = random.nextInt(3); number < 5; number++) {
                chargers.add(
                        switch (random.nextInt(4)) {
                            case 0 ->
                                Yard.unit(
                                        name + number,
                                        name,
                                        7.36,
                                        random.nextBoolean() ? null : 1.38,
                                        1 + random.nextInt(3));
                            case 1 -> Yard.unit(name + number, name, 22, null);
                            default -> Yard.unit(name + number, name, 50 * random.nextInt(1, 3), null);
                        });
            }
        }
        return new TreePlan(
                LoadControl.ON,
                random.nextInt(60, 300) * Times.SECOND,
                Yard.node("feeder", random.nextDouble(50, 160), null, 0, 0),
                connections,
                chargers);
    }
}
