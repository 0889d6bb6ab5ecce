package dev.evac.model.pricing;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.Require;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.ZoneSettings;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Surcharges a station only while a driver would displace clearly fewer others at a neighbour, and then by just
 * enough to move an informed driver there. A smaller surcharge would move nobody, so there is none.
 */
final class Dynamic implements Policy {
    /** The fewest blocked tries that moving one driver must be expected to save. */
    private static final String MARGIN = "margin";

    static final Set<String> PARAMETERS = Set.of(MARGIN);

    /** Below this informed share, more drivers pay for each one moved, and the margin grows in proportion. */
    private static final double ENOUGH_INFORMED = 0.25;

    /** Prefers the closer of two neighbours that are about as good. */
    private static final double DISPLACEMENT_PER_MILE = 0.003;

    /** A driver's detour is usually a little shorter than the way from one station to the other. */
    private static final double DETOUR_SHARE = 0.9;

    private static final int SHARE_STEPS = 20;

    /**
     * What stays the same about the way to a neighbour.
     *
     * @param longer a driver brings their stay with them, and a long one displaces more than the neighbour's own do
     */
    private record Link(ZoneView.Neighbour to, int station, double longer, double drive) {}

    private final ZoneView zone;
    private final ZoneSettings settings;
    private final double margin;

    // All that follows is worked out from the zone's present state, and only kept while that stands.
    private long version = -1;
    private long ratesVersion = -1;
    private double informedShare;
    private @Nullable Outlook outlook;
    private Link[] @Nullable [] links = new Link[0][];
    private double[] routedOutlooks = new double[0];
    private double[] surcharges = new double[0];
    private boolean[] decided = new boolean[0];
    private boolean[] targets = new boolean[0];
    private ZoneView.@Nullable Neighbour[] movedTo = new ZoneView.Neighbour[0];

    Dynamic(ZoneSettings settings, ZoneView zone) {
        this.zone = zone;
        this.settings = settings;
        margin = Require.between(MARGIN, settings.pricing().parameters().getOrDefault(MARGIN, 0.2), 0.01, 1);
    }

    @Override
    public Guidance guidance() {
        return Guidance.PRICE;
    }

    @Override
    public Trigger trigger() {
        return Trigger.ZONE;
    }

    @Override
    public double price(StationView station) {
        review();
        return station.normalPrice() + surcharges[station.number()];
    }

    @Override
    public Working working(StationView station) {
        review();
        int number = station.number();
        if (station.busy() + station.onTheWay() == 0) {
            return Working.normal("No car is here or on the way.");
        }
        Outlook ahead = requireNonNull(outlook);
        ZoneView.Neighbour to = movedTo[number];
        String here =
                String.format(Locale.ROOT, "One more car here would displace %.2f drivers", ahead.forOwnDriver(number));
        if (to == null) {
            return Working.normal(
                    here
                            + ", and no neighbour in reach is clearly better, has room and no surcharge, and can be made the cheaper under the cap.");
        }
        StationView other = zone.station(to.station());
        Preferences preferences = settings.preferences();
        double miles = DETOUR_SHARE * to.miles();
        return Working.of(
                        String.format(
                                Locale.ROOT,
                                "%s, and one at %s %.2f, so the price is just enough to move an informed driver there.",
                                here,
                                other.station().id(),
                                routedOutlook(to.station(), ahead)),
                        settings.pricing().stepShare() == 0
                                ? "wish = normal + max(0, to_move - normal)"
                                : "wish = normal + ceil(max(0, to_move - normal) / step) * step")
                .after(
                        "to_move",
                        "(crowding_there * (normal_there + unit * (drive + dislike * detour)) + unit * incentive) / crowding",
                        priceToMove(station, to, 1))
                .with("crowding_there", other.crowding())
                .with("normal_there", other.normalPrice())
                .with("unit", perUnit(station))
                .with("drive", preferences.costOfDriving(miles))
                .with("dislike", preferences.dislikePerMile().at(1))
                .with("detour", miles)
                .with("incentive", preferences.incentive().at(1))
                .with("crowding", station.crowding());
    }

    @Override
    public boolean takesRouted(StationView station) {
        review();
        return targets[station.number()];
    }

    private void review() {
        if (version == zone.version()) {
            return;
        }
        version = zone.version();
        int size = zone.size();
        double share = Math.rint(zone.informedShare() * SHARE_STEPS) / SHARE_STEPS;
        if (outlook == null || ratesVersion != zone.ratesVersion() || share != informedShare) {
            ratesVersion = zone.ratesVersion();
            informedShare = share;
            outlook = new Outlook(zone, share, settings.travel());
        }
        if (decided.length != size) {
            links = new Link[size][];
            routedOutlooks = new double[size];
            surcharges = new double[size];
            decided = new boolean[size];
            targets = new boolean[size];
            movedTo = new ZoneView.Neighbour[size];
        }
        Arrays.fill(routedOutlooks, Double.NaN);
        Arrays.fill(surcharges, 0);
        Arrays.fill(decided, false);
        Arrays.fill(targets, false);
        Arrays.fill(movedTo, null);
        for (int station = 0; station < size; station++) {
            decide(station, outlook);
        }
    }

    /** A station only looks at neighbours with a better outlook than its own, so the recursion ends. */
    private void decide(int station, Outlook ahead) {
        StationView view = zone.station(station);
        boolean inService = view.inService().places() > 0;
        if (decided[station] || (inService && view.busy() + view.onTheWay() == 0)) {
            return;
        }
        decided[station] = true;
        double here = inService ? ahead.forOwnDriver(station) : Double.MAX_VALUE;
        double toBeat = here - marginAt(view);
        // A driver who would be blocked here is better off at any neighbour that will have room.
        boolean full = view.room() == 0;
        if (toBeat <= 0 && !full) {
            return;
        }
        double best = Double.MAX_VALUE;
        ZoneView.Neighbour target = null;
        double routedHere = routedOutlook(station, ahead);
        for (Link link : linksOf(view)) {
            int other = link.station();
            double there = routedOutlook(other, ahead);
            if (there >= routedHere) {
                continue;
            }
            double withDrive = link.longer() * there + link.drive();
            if (withDrive < best
                    && (withDrive < toBeat || (full && !zone.station(other).isExpectedFull()))
                    && (!inService || isUnderCap(view, link.to()))) {
                decide(other, ahead);
                if (surcharges[other] == 0) {
                    best = withDrive;
                    target = link.to();
                }
            }
        }
        if (target != null) {
            targets[target.station()] = true;
            movedTo[station] = target;
            surcharges[station] = inService ? surchargeToMove(view, target) : 0;
        }
    }

    private Link[] linksOf(StationView view) {
        Link[] found = links[view.number()];
        if (found == null) {
            found = zone.neighbours(view.number()).stream()
                    .map(to -> new Link(
                            to,
                            to.station(),
                            Math.max(1, leaveRate(zone.station(to.station())) / leaveRate(view)),
                            DISPLACEMENT_PER_MILE * to.miles()))
                    .toArray(Link[]::new);
            links[view.number()] = found;
        }
        return found;
    }

    private static double leaveRate(StationView view) {
        return view.station().service().leaveRatePerHour();
    }

    /** A full station's surcharge is paid by hardly anyone, so it needs no wider margin when few drivers look. */
    private double marginAt(StationView view) {
        return view.isExpectedFull() ? margin : margin * Math.max(1, ENOUGH_INFORMED / informedShare);
    }

    private double routedOutlook(int station, Outlook ahead) {
        if (Double.isNaN(routedOutlooks[station])) {
            StationView view = zone.station(station);
            boolean takes = zone.isOpenToAll(station) && view.room() > 0;
            routedOutlooks[station] = takes ? ahead.forRoutedDriver(station) : Double.POSITIVE_INFINITY;
        }
        return routedOutlooks[station];
    }

    /** Whether the cap leaves room to move at least the most willing drivers. */
    private boolean isUnderCap(StationView view, ZoneView.Neighbour to) {
        return priceToMove(view, to, 0) < view.priceCap();
    }

    private double surchargeToMove(StationView view, ZoneView.Neighbour to) {
        double normal = view.normalPrice();
        double surcharge = Math.max(0, priceToMove(view, to, 1) - normal);
        double step = settings.pricing().stepShare() * normal;
        return step == 0 ? surcharge : Math.ceil(surcharge / step) * step;
    }

    /** The price that moves a driver whose reluctance has this rank, from 0 to 1. */
    private double priceToMove(StationView from, ZoneView.Neighbour to, double rank) {
        Preferences preferences = settings.preferences();
        double miles = DETOUR_SHARE * to.miles();
        double perUnit = perUnit(from);
        double getting = perUnit
                * (preferences.costOfDriving(miles)
                        + preferences.dislikePerMile().at(rank) * miles);
        StationView other = zone.station(to.station());
        double utilityThere = other.crowding() * (other.normalPrice() + getting);
        return (utilityThere + perUnit * preferences.incentive().at(rank)) / from.crowding();
    }

    /** Turns an amount of the drivers' preferences into one of the price. */
    private double perUnit(StationView station) {
        return settings.preferences().sharesOfBill()
                ? station.normalPrice()
                : 1 / settings.tariff().unitsOf(station.station().service().typicalKwh());
    }
}
