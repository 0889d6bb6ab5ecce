package dev.evac.producers.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.producers.Fixtures;
import dev.evac.producers.column.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Made-up rows under the headers of common back offices. Each log starts with 12.5 kWh from 15:30 to 16:15 UTC. */
class PublishersTest {
    @TempDir
    Path folder;

    static Stream<List<String>> logs() {
        return Stream.of(
                List.of(
                        "1 High St",
                        "TOWN / HIGH 1",
                        "Station Name,MAC Address,Start Date,Start Time Zone,End Date,End Time Zone,Transaction Date (Pacific Time),Total Duration (hh:mm:ss),Charging Time (hh:mm:ss),Energy (kWh),GHG Savings (kg),Port Type,Port Number,Plug Type,EVSE ID,Address 1,Latitude,Longitude,Ended By,Plug In Event Id,User ID",
                        "TOWN / HIGH 1,00:01,3/14/2024 8:30,PDT,3/14/2024 9:15,PDT,3/14/2024 9:16,0:45:00,0:40:00,12.5,5.2,Level 2,1,J1772,,1 High St,37.4,-122.1,Plug Out,1,77",
                        "TOWN / HIGH 2,00:02,3/15/2024 8:30,PDT,45366.4,PDT,3/15/2024 9:37,1:06:00,0:40:00,3.5,1.2,Level 2,1,J1772,5501,1 High St,37.4,-122.1,Plug Out,2,78"),
                List.of(
                        "Mill Lane",
                        "70001",
                        "_id,CP ID,Connector,Start Date,Start Time,End Date,End Time,Total kWh,Site,Model",
                        "1,70001,1,2024-03-14T00:00:00,15:30,2024-03-14T00:00:00,16:15,12.5,Mill Lane,Triple Rapid"),
                List.of(
                        "Mill Lane",
                        "70001",
                        "SDR ID,Site,CP ID,Connector Type,Connector,Currency,Amount,Consum,Duration,Start",
                        "1,Mill Lane,70001,Rapid,1,GBP,4.10,12.5,00:45:00,14/03/2024 15:30"),
                List.of(
                        "",
                        "ab12",
                        "TransactionId,ChargePoint,Connector,UTCTransactionStart,UTCTransactionStop,StartCard,ConnectedTime,ChargeTime,TotalEnergy,MaxPower",
                        "1,ab12,1,2024-03-14 15:30:00,2024-03-14 16:15:00,c0ffee,0.75,0.7,12.5,21.1"),
                List.of("0002", "2-1", """
                        {"_meta": {"site": "x"}, "_items": [
                        {"connectionTime": "Thu, 14 Mar 2024 15:30:00 GMT", "disconnectTime": "Thu, 14 Mar 2024 16:15:00 GMT",
                         "doneChargingTime": "Thu, 14 Mar 2024 16:00:00 GMT", "kWhDelivered": 12.5, "siteID": "0002", "stationID": "2-1",
                         "timezone": "America/Los_Angeles", "userID": null, "userInputs": [{"kWhRequested": 20}, {"a": 1}, {"a": 2}]},
                        {"connectionTime": "Fri, 15 Mar 2024 15:30:00 GMT", "disconnectTime": "Fri, 15 Mar 2024 16:15:00 GMT",
                         "kWhDelivered": 2, "siteID": "0002", "stationID": "2-2"}]}"""),
                List.of("Quay", "XX*ABC*E1", """
                        {"id": "1", "start_date_time": "2024-03-14T15:30:00Z", "end_date_time": "2024-03-14T16:15:00Z", "cdr_token": {"uid": "9"},
                         "cdr_location": {"id": "L1", "name": "Quay", "coordinates": {"latitude": "51.1", "longitude": "3.2"}, "evse_uid": "5",
                          "evse_id": "XX*ABC*E1", "connector_id": "1", "connector_power_type": "DC"},
                         "charging_periods": [{"start_date_time": "2024-03-14T15:30:00Z"}], "total_energy": 12.5, "total_time": 0.75,
                         "total_energy_cost": {"excl_vat": 4.0}}"""),
                List.of(
                        "",
                        "EH1",
                        "{\"chargerId\": \"EH1\", \"carConnected\": \"2024-03-14T15:30:00Z\", \"carDisconnected\": \"2024-03-14T16:15:00Z\", \"kiloWattHours\": 12.5}"),
                List.of(
                        "7",
                        "",
                        "sessionId,kwhTotal,dollars,created,ended,startTime,endTime,chargeTimeHrs,userId,locationId",
                        "1,12.5,0,0024-03-14 15:30:00,0024-03-14 16:15:00,15,16,0.75,5,7"),
                List.of(
                        "",
                        "box1",
                        "chargeBoxId,connectorId,idTag,startTimestamp,stopTimestamp,meterStart,meterStop",
                        "box1,1,AA,1710430200,1710432900,100000,112500"),
                List.of(
                        "Markt",
                        "LP1",
                        "Standort;Ladepunkt;Datum;Startzeit;Endzeit;Geladene Energie [kWh]",
                        "Markt;LP1;14.03.2024;15:30;16:15;12,5"),
                List.of(
                        "Gare",
                        "B1",
                        "Nom de la station;Identifiant borne;Début de session;Durée (min);Consommation (Wh)",
                        "Gare;B1;14/03/2024 15:30;45;12 500"),
                List.of(
                        "Torget",
                        "L1",
                        "Anläggning\tLaddare\tStarttid\tSluttid\tFörbrukning (kWh)",
                        "Torget\tL1\t2024-03-14 15:30\t2024-03-14 16:15\t12,5"),
                List.of(
                        "Havn",
                        "Z1",
                        "Installasjon;Lader;Startet;Varighet;Energi",
                        "Havn;Z1;14.03.2024 15:30;0:45;12,5 kWh"),
                List.of(
                        "At 51.5000, -0.1000",
                        "",
                        "lat,lng,start_local,start_utc,duration_s,energy_wh",
                        "51.5,-0.1,2024-03-14 16:30,2024-03-14 15:30,2700,12500"));
    }

    @ParameterizedTest
    @MethodSource("logs")
    void anExportIsReadWithNoFlags(List<String> siteChargerAndLines) {
        Path file = Fixtures.write(
                folder, "export", siteChargerAndLines.stream().skip(2).toArray(String[]::new));

        RecordedLog log = SessionReader.read(List.of(file), ReadOptions.DEFAULTS, null);

        LoggedCharger charger = log.chargers().get(log.sessions().charger(0));
        assertThat(List.of(charger.site(), charger.id())).isEqualTo(siteChargerAndLines.subList(0, 2));
        assertThat(log.sessions().start(0)).isEqualTo(Fixtures.at("2024-03-14T15:30:00Z"));
        assertThat(log.sessions().end(0)).isEqualTo(Fixtures.at("2024-03-14T16:15:00Z"));
        assertThat(log.sessions().kwh(0)).isEqualTo(12.5);
        assertThat(log.counts().skipped()).isEmpty();
        assertThat(SessionReader.isLog(file, ReadOptions.DEFAULTS)).isTrue();
    }
}
