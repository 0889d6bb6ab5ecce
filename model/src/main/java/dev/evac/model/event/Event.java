package dev.evac.model.event;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.PhaseLimits;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.Plug;
import dev.evac.model.network.Point;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.TreePlan;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.settings.Denomination;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Something that happened in a zone. */
public sealed interface Event {
    /** Opens a simulated zone. */
    record Settings(ZoneSettings settings) implements Event {}

    /** Adds a station, with {@code inService} of its capacity working. */
    record Listing(Station station, Capacity inService) implements Event {}

    /** From now on, this much of a station is in service. */
    record InService(String station, Capacity capacity) implements Event {}

    /**
     * A new driver wants a charge, at a position or standing at a station.
     *
     * @param driver unique in the run, and never a person's or a card's id
     * @param stayMillis the recorded stay, or null to draw one
     * @param kwh the recorded energy, or null for the station's typical energy
     * @param charge null where nothing more is known; a station with slots ignores it
     */
    record Request(
            String driver,
            @Nullable Point position,
            @Nullable String station,
            @Nullable Long stayMillis,
            @Nullable Double kwh,
            @Nullable RecordedCharge charge)
            implements Event {

        public static final long LONGEST_STAY = 3660 * Times.DAY;
        public static final double MOST_KWH = 1e9;

        public Request {
            Require.text("driver", driver);
            if ((position == null) == (station == null)) {
                throw new BadValueException("request", "must have either a position or a station");
            }
            if (stayMillis != null) {
                Require.positive("stay_millis", (double) stayMillis, (double) LONGEST_STAY);
            }
            if (kwh != null) {
                Require.between("kwh", kwh, -MOST_KWH, MOST_KWH);
            }
        }

        public Request(
                String driver,
                @Nullable Point position,
                @Nullable String station,
                @Nullable Long stayMillis,
                @Nullable Double kwh) {
            this(driver, position, station, stayMillis, kwh, null);
        }
    }

    /** Time has passed. */
    record Tick() implements Event {}

    /** The run is over, and {@code sent} events came before this one in the zone's log. */
    record End(long sent) implements Event {}

    /** Opens a live zone, or replaces its settings. What was adjusted stays adjusted. */
    record Configure(LiveSettings settings) implements Event {}

    /** Overrides one of a live zone's settings, or a station's pricing. A null value ends the override. */
    record Adjust(
            @Nullable String station,
            String setting,
            @Nullable String value) implements Event {
        public Adjust {
            Require.text("setting", setting);
            Envelope.requireId(setting, value);
            if (station != null && !setting.equals(LiveSettings.PRICING)) {
                throw new BadValueException(setting, "cannot be set for one station; only pricing can");
            }
            if (value != null && setting.equals(LiveSettings.PRICING)) {
                LiveSettings.isOn(value);
            }
        }
    }

    /**
     * Adds a station to a live zone, or replaces its listing.
     *
     * @param denomination that of its prices, so that both change in one event; null follows the zone's settings
     */
    record Install(
            Station station,
            List<ChargePoint> chargers,
            @Nullable Denomination denomination) implements Event {
        public Install {
            Require.between("the number of chargers at " + station.id(), chargers.size(), 0, Capacity.MAX_SLOTS);
            chargers = List.copyOf(chargers);
        }

        public Install(Station station, List<ChargePoint> chargers) {
            this(station, chargers, null);
        }
    }

    /** Takes a live station out of service until it is installed again. */
    record Retire(String station) implements Event {}

    /**
     * A session has started.
     *
     * @param session the same in every repeat; with another start time, it is another session
     * @param handle what its end will call it
     * @param shownPrice the price that the driver could see; null if there was none
     */
    record SessionStart(
            Envelope envelope,
            int connector,
            String session,
            String handle,
            @Nullable Double meterKwh,
            @Nullable String quote,
            @Nullable Double shownPrice)
            implements Event, Report {
        public SessionStart {
            envelope.requireConnector(connector, 1);
            Envelope.requireId("session", session);
            Envelope.requireId("session", handle);
            Envelope.requireId("quote", quote);
            Envelope.requireAmount("meter_kwh", meterKwh);
            Envelope.requireAmount("shown_price", shownPrice);
        }
    }

    /**
     * A session has ended, with its energy or else the meter's reading, where either is known.
     *
     * @param chargingEndedAt null where this report does not say
     * @param samples of its energy, where this report has them
     */
    record SessionEnd(
            Envelope envelope,
            String handle,
            @Nullable Double kwh,
            @Nullable Double meterKwh,
            @Nullable Long chargingEndedAt,
            List<EnergySample> samples,
            Finality finality)
            implements Event, Report {
        public static final int MOST_SAMPLES = 10_000;

        /** The handle of a stop whose charger has lost the transaction's id. */
        public static final String NO_HANDLE = "0";

        public SessionEnd {
            envelope.requireCharger();
            Envelope.requireId("session", handle);
            Envelope.requireAmount("kwh", kwh);
            Envelope.requireAmount("meter_kwh", meterKwh);
            // A line that release 0.2.0 spooled has neither.
            finality = Objects.requireNonNullElse(finality, Finality.FINAL);
            samples = List.copyOf(Objects.requireNonNullElse(samples, List.of()));
            Require.between("the number of samples", samples.size(), 0, MOST_SAMPLES);
        }

        public SessionEnd(Envelope envelope, String handle, @Nullable Double kwh, @Nullable Double meterKwh) {
            this(envelope, handle, kwh, meterKwh, null, List.of(), Finality.FINAL);
        }
    }

    /**
     * The energy register of a session under way. It gives the bill if no final reading comes.
     *
     * @param handle the session's; null stands for the one that is running at {@code connector}
     * @param meterKwh from a back office, the energy since the start
     */
    record EnergyReading(
            Envelope envelope, int connector, @Nullable String handle, double meterKwh) implements Event, SessionNews {
        public EnergyReading {
            envelope.requireConnector(connector, 0);
            Envelope.requireId("session", handle);
            Envelope.requireAmount("meter_kwh", meterKwh);
        }
    }

    /** The car of a session under way has stopped taking power, or takes it again. */
    @Internal
    record Charging(
            Envelope envelope, int connector, @Nullable String handle, ChargingPhase phase)
            implements Event, SessionNews {
        public Charging {
            envelope.requireConnector(connector, 0);
            Envelope.requireId("session", handle);
        }
    }

    /** Tells a station's zone which of its cars load control gives no power. */
    @Internal
    record Paused(String station, List<Plug> plugs) implements Event {}

    /**
     * A sender's heartbeats have begun or ceased to come on time. While they are {@code steady}, the log leaves them out.
     *
     * @param charger null for the heartbeats of a whole station
     * @param heardAt when the last one was received; null if that is not known
     */
    @Internal
    record Presence(
            String station,
            @Nullable String charger,
            boolean steady,
            @Nullable Long heardAt) implements Event {}

    /**
     * What a connector is doing. Connector 0 is the whole charger.
     *
     * @param phase that of its car, where the status says
     */
    record Status(
            Envelope envelope,
            int connector,
            PlaceStatus status,
            @Nullable ChargingPhase phase) implements Event, Report {
        public Status {
            envelope.requireConnector(connector, 0);
        }

        public Status(Envelope envelope, int connector, PlaceStatus status) {
            this(envelope, connector, status, null);
        }
    }

    /** A charger, or a whole station, is still reporting. */
    record Heartbeat(Envelope envelope) implements Event, Report {}

    /** What a station's battery holds. */
    record Battery(Envelope envelope, double kwh) implements Event, Report {
        public Battery {
            Envelope.requireAmount("kwh", kwh);
        }
    }

    /**
     * What a station's connection or feeder may draw from the grid. With neither amount, it goes back to what is listed.
     *
     * @param amps on each phase
     * @param feeder whether it is the feeder's limit
     * @param from null for a limit with no period
     */
    record GridLimit(
            Envelope envelope,
            @Nullable Double kw,
            @Nullable Double amps,
            boolean feeder,
            @Nullable Long from,
            @Nullable Long until)
            implements Event, Report {
        public GridLimit {
            Envelope.requireAmount("kw", kw);
            Envelope.requireAmount("amps", amps);
            if (until != null && (from == null || until <= from)) {
                throw new BadValueException("until", "must be after from, or without that after the report's time");
            }
        }

        public GridLimit(Envelope envelope, @Nullable Double kw) {
            this(envelope, kw, null, false, null, null);
        }
    }

    /** Time has passed in every zone of the partition. */
    @Internal
    record TickAll() implements Event {}

    /** Opens a power tree, or replaces its plan. */
    @Internal
    record InstallTree(TreePlan plan) implements Event {}

    /**
     * Tells a power tree what a station's zone knows.
     *
     * @param postedAt when the zone said so
     * @param digest comes back in the tree's status
     * @param gridKw the station's own {@code grid_limit}, for a connection that has had none
     */
    @Internal
    record Cars(
            String station,
            long postedAt,
            int digest,
            List<Plug> plugs,
            List<String> silentChargers,
            @Nullable Double gridKw)
            implements Event {
        public Cars {
            Envelope.requireAmount("grid_kw", gridKw);
        }
    }

    /** Tells a station's zone what its power tree has for more cars. Null stands for no limit. */
    @Internal
    record Powered(String station, @Nullable Double expectedKw, int cars) implements Event {
        public Powered {
            Envelope.requireAmount("expected_kw", expectedKw);
        }
    }

    /**
     * What a place draws, or with no charger, the other load on its station's connection.
     *
     * @param amps on the busiest phase
     * @param errorKw above 0 for a mean since the last reading, which a register gives only so exactly
     */
    @Internal
    record Meter(
            Envelope envelope,
            int connector,
            double kw,
            @Nullable Double amps,
            double errorKw) implements Event, Report {
        public Meter {
            Require.between("connector", connector, 0, 9999);
            Require.between("kw", kw, 0, GridConnection.MOST_KW);
            Require.between("amps", amps == null ? 0 : amps, 0, PhaseLimits.MOST_AMPS);
            Require.between("error_kw", errorKw, 0, GridConnection.MOST_KW);
        }
    }

    /**
     * A charger has taken a limit, or refused it.
     *
     * @param sequence the limit's; without it, {@code kw} tells which limit is meant
     * @param kw null if the place has no limit any more, or only {@code sequence} is given
     */
    @Internal
    record LimitApplied(
            Envelope envelope,
            int connector,
            @Nullable Long sequence,
            @Nullable Double kw,
            boolean refused) implements Event, Report {
        public LimitApplied {
            envelope.requireConnector(connector, 1);
            Require.between("kw", kw == null ? 0 : kw, 0, GridConnection.MOST_KW);
        }
    }

    /**
     * A charger's OCPP connection has opened or closed.
     *
     * @param number higher for a later one
     * @param reset whether the charger may have lost its profiles
     */
    @Internal
    record Link(String charger, long number, boolean open, boolean reset) implements Event {}

    /**
     * Starts a pilot in a zone, unless the zone's latest has that name.
     *
     * @param draws as {@link PilotPlan#draw} gives them
     */
    @Internal
    record Pilot(PilotPlan plan, List<Boolean> draws) implements Event {
        public Pilot {
            draws = List.copyOf(draws);
            if (2 * draws.size() != plan.blocks()) {
                throw new BadValueException("draws", "must be one for each pair of blocks");
            }
        }
    }

    /**
     * What a session log shows of a station. A zone takes it if it has more sessions than the zone knows of there.
     *
     * @param arrivals the sessions that started in each hour of the week, counted from the epoch, older weeks faded
     * @param hours likewise, the time for which the station was in service with room
     */
    @Internal
    record History(
            String station,
            int sessions,
            double meanStayHours,
            @Nullable Double typicalKwh,
            @Nullable Double meanKwh,
            List<Double> arrivals,
            List<Double> hours)
            implements Event {
        public History {
            Require.between("sessions", sessions, 1, Integer.MAX_VALUE);
            Require.between("mean_stay_hours", meanStayHours, 1e-4, 1e5);
            Stream.of(typicalKwh, meanKwh).filter(Objects::nonNull).forEach(kwh -> Require.positive("kwh", kwh, 1e6));
            if (arrivals.size() != Times.HOURS_PER_WEEK || hours.size() != Times.HOURS_PER_WEEK) {
                throw new BadValueException("history", "must have arrivals and hours for each hour of the week");
            }
            arrivals.forEach(count -> Envelope.requireAmount("arrivals", count));
            hours.forEach(time -> Envelope.requireAmount("hours", time));
        }
    }

    /** A driver asks what is on offer near a position. */
    record Quote(
            String id,
            Point position,
            SpeedClass speedClass,
            @Nullable Double kwh) implements Event {
        public Quote {
            Envelope.requireId("id", id);
            if (kwh != null) {
                Require.positive("kwh", kwh, 10_000);
            }
        }
    }

    /**
     * A driver takes one of a quote's offers. It repeats the offer, so that a zone need remember no quote.
     *
     * @param quotedAt when the zone made the offer; null stands for now
     */
    record Accept(
            String quote,
            String station,
            double price,
            double miles,
            String nearest,
            double nearestMiles,
            @Nullable Long quotedAt)
            implements Event {
        public Accept {
            Envelope.requireId("quote", quote);
            Envelope.requireAmount("price", price);
            Envelope.requireAmount("miles", miles);
            Envelope.requireAmount("nearest_miles", nearestMiles);
        }

        public Accept(String quote, String station, double price, double miles, String nearest, double nearestMiles) {
            this(quote, station, price, miles, nearest, nearestMiles, null);
        }
    }

    /** The app says that the driver of an accepted quote was served, perhaps at a named charger, or else blocked. */
    record Arrival(String quote, boolean served, @Nullable String charger) implements Event {
        public Arrival {
            Envelope.requireId("quote", quote);
            if (charger != null) {
                Require.text("charger", charger);
            }
        }
    }
}
