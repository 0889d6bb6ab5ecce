package dev.evac.model.row;

/** One output record. */
public sealed interface Row
        permits Decision,
                Outcome,
                StationWindow,
                ConnectionWindow,
                PriceChange,
                CurrentPrice,
                ListedStation,
                ZoneResult,
                QuotedOffer,
                Booking,
                StationStatus,
                Correction,
                ChargerPlacement,
                PlaceLimit,
                SupplyStatus,
                Breach,
                PilotBlock {
    String run();

    String zone();
}
