package dev.evac.model.pricing;

import static java.util.Objects.requireNonNull;

import dev.evac.model.settings.Travel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Where {@link Dynamic} sends each station's drivers, and at what surcharge.
 *
 * <p>A station <em>looks</em> for a target if one more car there would displace enough others. Its <em>target</em> is the
 * neighbour where a driver would displace the fewest, among those that are clearly better and not surcharged themselves.
 * A target has a better outlook than the station, so no station depends on itself, and the zone's present state allows
 * just one answer. Nothing here is saved.
 *
 * <p>When one station changes, it is decided again, and so are those whose target it is or could now be. The same
 * follows when one gains or loses its surcharge. So the work follows the station's neighbours, and not its zone.
 */
final class Redirects {
    /** Below this informed share, more drivers pay for each one moved, and the margin grows in proportion. */
    private static final double ENOUGH_INFORMED = 0.25;

    /** Prefers the closer of two neighbours that are about as good. */
    private static final double DISPLACEMENT_PER_MILE = 0.003;

    private static final int SHARE_STEPS = 20;

    /**
     * What stays the same about the way to a neighbour.
     *
     * @param longer a driver brings their stay with them, and a long one displaces more than the neighbour's own do
     */
    private record Link(Node from, Node to, ZoneView.Neighbour way, double longer, double drive) {}

    /** One station, as it was last decided. */
    private static final class Node {
        final int number;
        final StationView view;

        /** From every station that has ever looked here. */
        final List<Link> inbound = new ArrayList<>();

        Link @Nullable [] links;

        /** NaN until it is needed. */
        double routedOutlook;

        boolean looks;
        boolean full;
        double toBeat;

        /** What a driver would displace at the target. */
        double least;

        @Nullable
        Link target;

        double surcharge;

        /** How many stations have this one as their target. */
        int senders;

        Node(int number, StationView view) {
            this.number = number;
            this.view = view;
        }
    }

    private final ZoneView zone;
    private final MovingPrice moving;
    private final double margin;
    private final Travel travel;

    /** By the step of the informed share, which often moves to and fro within a window. */
    private final @Nullable Outlook[] outlooks = new Outlook[SHARE_STEPS + 1];

    private final BitSet changed = new BitSet();
    private final BitSet undecided = new BitSet();
    private final BitSet revised = new BitSet();
    private Node[] nodes = new Node[0];
    private long version = -1;
    private long ratesVersion = -1;
    private int shareStep;

    Redirects(ZoneView zone, MovingPrice moving, double margin, Travel travel) {
        this.zone = zone;
        this.moving = moving;
        this.margin = margin;
        this.travel = travel;
    }

    double surcharge(int station) {
        review();
        return nodes[station].surcharge;
    }

    ZoneView.@Nullable Neighbour target(int station) {
        review();
        Link target = nodes[station].target;
        return target == null ? null : target.way();
    }

    boolean isTarget(int station) {
        review();
        return nodes[station].senders > 0;
    }

    Outlook outlook() {
        review();
        return requireNonNull(outlooks[shareStep]);
    }

    /** See {@link Policy#forEachRevised}. */
    void forEachRevised(IntConsumer action) {
        review();
        for (int station = revised.nextSetBit(0); station >= 0; station = revised.nextSetBit(station + 1)) {
            action.accept(station);
        }
        revised.clear();
    }

    private void review() {
        if (version != zone.version()) {
            catchUp();
        }
    }

    private void catchUp() {
        int step = (int) Math.rint(zone.informedShare() * SHARE_STEPS);
        boolean all = step != shareStep || ratesVersion != zone.ratesVersion();
        while (!all && version < zone.version()) {
            int station = zone.changedIn(++version);
            all = station < 0;
            changed.set(Math.max(0, station));
        }
        version = zone.version();
        shareStep = step;
        if (all) {
            reopenAll();
        } else {
            reopenChanged();
        }
        changed.clear();
        for (int station = undecided.nextSetBit(0); station >= 0; station = undecided.nextSetBit(0)) {
            decide(nodes[station]);
        }
    }

    private void reopenAll() {
        if (ratesVersion != zone.ratesVersion()) {
            ratesVersion = zone.ratesVersion();
            Arrays.fill(outlooks, null);
        }
        if (outlooks[shareStep] == null) {
            outlooks[shareStep] = new Outlook(zone, informedShare(), travel);
        }
        if (nodes.length != zone.size()) {
            nodes = new Node[zone.size()];
            Arrays.setAll(nodes, number -> new Node(number, zone.station(number)));
        }
        for (Node node : nodes) {
            node.routedOutlook = Double.NaN;
            node.looks = false;
        }
        undecided.set(0, nodes.length);
        revised.set(0, nodes.length);
    }

    private void reopenChanged() {
        for (int station = changed.nextSetBit(0); station >= 0; station = changed.nextSetBit(station + 1)) {
            nodes[station].routedOutlook = Double.NaN;
            reopen(nodes[station]);
            revised.set(station);
        }
        for (int station = changed.nextSetBit(0); station >= 0; station = changed.nextSetBit(station + 1)) {
            reopenThoseLookingAt(nodes[station]);
        }
    }

    private void reopen(Node node) {
        node.looks = false;
        undecided.set(node.number);
    }

    @SuppressWarnings("ReferenceEquality") // There is one link for each way.
    private void reopenThoseLookingAt(Node node) {
        for (int i = 0; i < node.inbound.size(); i++) {
            Link link = node.inbound.get(i);
            Node from = link.from();
            if (from.looks && (from.target == link || (node.surcharge == 0 && displacedBy(link) <= from.least))) {
                reopen(from);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // There is one link for each way.
    private void decide(Node node) {
        undecided.clear(node.number);
        Link before = node.target;
        node.target = null;
        StationView view = node.view;
        boolean inService = view.inService().places() > 0;
        if (!inService || view.busy() + view.onTheWay() != 0) {
            findTarget(node, inService);
        }
        Link target = node.target;
        if (target != before) {
            countSender(before, -1);
            countSender(target, 1);
        }
        double surcharge = target == null || !inService ? 0 : moving.surcharge(view, target.to().view, target.way());
        if (surcharge != node.surcharge) {
            boolean cameOrWent = surcharge == 0 || node.surcharge == 0;
            node.surcharge = surcharge;
            revised.set(node.number);
            if (cameOrWent) {
                reopenThoseLookingAt(node);
            }
        }
    }

    /** The best so far is kept in the node, since deciding a neighbour can reopen it. */
    private void findTarget(Node node, boolean inService) {
        double here = inService ? requireNonNull(outlooks[shareStep]).forOwnDriver(node.number) : Double.MAX_VALUE;
        node.toBeat = here - marginAt(node.view);
        node.full = node.view.room() == 0;
        node.least = Double.MAX_VALUE;
        node.looks = node.toBeat > 0 || node.full;
        if (!node.looks) {
            return;
        }
        for (Link link : linksOf(node)) {
            Node other = link.to();
            double displaced = displacedBy(link);
            if (displaced < node.least && (!inService || moving.isUnderCap(node.view, other.view, link.way()))) {
                if (undecided.get(other.number)) {
                    decide(other);
                }
                if (other.surcharge == 0) {
                    node.least = displaced;
                    node.target = link;
                }
            }
        }
    }

    /** How many others a driver who went this way would displace; infinite unless that is clearly better than staying. */
    private double displacedBy(Link link) {
        Node from = link.from();
        double there = routedOutlook(link.to());
        double withDrive = link.longer() * there + link.drive();
        // A driver who would be blocked here is better off at any neighbour that will have room.
        boolean better = there < routedOutlook(from)
                && (withDrive < from.toBeat || (from.full && !link.to().view.isExpectedFull()));
        return better ? withDrive : Double.POSITIVE_INFINITY;
    }

    private void countSender(@Nullable Link link, int change) {
        if (link != null) {
            link.to().senders += change;
            revised.set(link.to().number);
        }
    }

    private Link[] linksOf(Node node) {
        if (node.links == null) {
            node.links = zone.neighbours(node.number).stream()
                    .map(way -> link(node, nodes[way.station()], way))
                    .toArray(Link[]::new);
            for (Link link : node.links) {
                link.to().inbound.add(link);
            }
        }
        return node.links;
    }

    private static Link link(Node from, Node to, ZoneView.Neighbour way) {
        return new Link(
                from, to, way, Math.max(1, leaveRate(to) / leaveRate(from)), DISPLACEMENT_PER_MILE * way.miles());
    }

    private static double leaveRate(Node node) {
        return node.view.station().service().leaveRatePerHour();
    }

    /** A full station's surcharge is paid by hardly anyone, so it needs no wider margin when few drivers look. */
    private double marginAt(StationView view) {
        return view.isExpectedFull() ? margin : margin * Math.max(1, ENOUGH_INFORMED / informedShare());
    }

    private double informedShare() {
        return (double) shareStep / SHARE_STEPS;
    }

    private double routedOutlook(Node node) {
        if (Double.isNaN(node.routedOutlook)) {
            boolean takes = zone.isOpenToAll(node.number) && node.view.room() > 0;
            node.routedOutlook =
                    takes ? requireNonNull(outlooks[shareStep]).forRoutedDriver(node.number) : Double.POSITIVE_INFINITY;
        }
        return node.routedOutlook;
    }
}
