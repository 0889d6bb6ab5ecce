package dev.evac.model.power;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.network.GridConnection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PowerTreeTest {
    @Test
    void atEveryMomentNoLimitIsPassedAndNoCarIsSlowedWhilePowerIsSpare() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 200; round++) {
            long feeder = random.nextLong(0, 400_000);
            PowerTree tree = new PowerTree(Watts.toKw(feeder));
            long[] limits = random.longs(random.nextInt(1, 6), 0, 200_000).toArray();
            List<PowerTree.Branch> branches = Arrays.stream(limits)
                    .mapToObj(watts -> tree.add(GridConnection.unlimited("c").withLimitKw(Watts.toKw(watts))))
                    .toList();
            List<List<Long>> wants = Stream.<List<Long>>generate(ArrayList::new)
                    .limit(limits.length)
                    .toList();
            long[] batteries = new long[limits.length];
            for (int event = 0; event < 50; event++) {
                int changed = random.nextInt(limits.length);
                List<Long> own = wants.get(changed);
                if (own.size() > random.nextInt(8)) {
                    branches.get(changed).cars.remove(own.remove(random.nextInt(own.size())));
                } else {
                    own.add(random.nextBoolean() ? 50_000 : random.nextLong(1, 150_000));
                    branches.get(changed).cars.add(own.get(own.size() - 1));
                }
                batteries[changed] = 30_000L * random.nextInt(2);
                branches.get(changed).offerBattery(batteries[changed], 30_000L * random.nextInt(2));

                tree.share();

                long total = branches.stream()
                        .mapToLong(branch -> branch.drawn() - branch.battery())
                        .sum();
                assertThat(total).isLessThanOrEqualTo(feeder);
                for (int i = 0; i < limits.length; i++) {
                    PowerTree.Branch branch = branches.get(i);
                    long fromGrid = branch.drawn() - branch.battery();
                    assertThat(branch.drawn())
                            .isEqualTo(wants.get(i).stream()
                                    .mapToLong(want -> Math.min(want, branch.level()))
                                    .sum());
                    assertThat(fromGrid).isBetween(0L, limits[i]);
                    assertThat(branch.battery()).isBetween(-30_000L, batteries[i]);
                    if (branch.level() != Watts.UNLIMITED) {
                        // Rounding down leaves under a watt for each car.
                        assertThat(Math.min(limits[i] - fromGrid, feeder - total) + batteries[i] - branch.battery())
                                .isLessThan(100);
                    }
                }
            }
        }
    }
}
