# shellcheck shell=sh disable=SC2154
# Starts the JVM, for the archive's launcher and the checkout's. They set $java and $jar, and source this file.

terminal=false
[ ! -t 2 ] || terminal=true

# A job wants throughput, a service short pauses, and a question a quick start. The user's own collector wins.
case "${1:-} ${2:-}" in
    # The optimiser would take half of a service's start, so it inlines less, and waits for code that stays hot.
    serve\ * | 'bench live' | 'bench soak' | 'bench ocpi')
        tuning='-XX:+UseG1GC -XX:MaxGCPauseMillis=15 -XX:MaxInlineLevel=4 -XX:FreqInlineSize=60
            -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000'
        ;;
    connect\ *) tuning= ;;
    station\ * | topics\ * | export\ * | clean\ * | explain\ * | completion\ * | -*)
        tuning='-XX:+UseSerialGC -XX:TieredStopAtLevel=1'
        ;;
    # On few cores, optimising a broker's code takes longer than a city's months do. A load test wants it all the same.
    play\ *) case " $* " in *' --trial-cluster '*) tuning=-XX:+UseG1GC ;; *) tuning='-XX:+UseParallelGC -XX:TieredStopAtLevel=1' ;; esac ;;
    # A large list runs through much code just once, so deep inlining costs more than it saves.
    stations\ *) tuning='-XX:+UseParallelGC -XX:MaxInlineLevel=4 -XX:FreqInlineSize=60' ;;
    # A plan makes much garbage and keeps little, so the young generation would grow to gigabytes for nothing.
    invest\ *) tuning='-XX:+UseParallelGC -XX:MaxNewSize=256m -Xlog:gc+ergo=off' ;;
    # A country's log and zones fill two thirds of a 1 GB heap, which is all that the old generation has by default.
    *) tuning='-XX:+UseParallelGC -XX:NewRatio=3' ;;
esac
case "${EVAC_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
    *Use*GC*) tuning= ;;
esac

add_plugin() {
    if [ ! -f "$1" ] || [ "$(head -c 2 -- "$1" 2>/dev/null)" != PK ]; then
        echo "evac: EVAC_CLASSPATH: $1 is not a jar that this user can read. Name jars, or folders of jars, with colons between them." >&2
        exit 2
    fi
    plugins=${plugins:+$plugins:}$1
}

# Java passes over a wrong path without a word, so each is checked here.
plugins=
rest=${EVAC_CLASSPATH:-}:
while [ -n "$rest" ]; do
    entry=${rest%%:*}
    entry=${entry%/\*}
    rest=${rest#*:}
    if [ -d "$entry" ]; then
        for file in "$entry"/*.jar; do add_plugin "$file"; done
    elif [ -n "$entry" ]; then
        add_plugin "$entry"
    fi
done

if [ -z "$plugins" ]; then
    set -- -jar "$jar" "$@"
else
    # evac's own libraries come first. Only -jar reads the manifest's leave to load native ones.
    set -- --enable-native-access=ALL-UNNAMED "-Devac.plugins=$plugins" -cp "$jar:$plugins" dev.evac.cli.Main "$@"
fi

# EVAC_JAVA_OPTS is split into words on purpose, and never taken for file patterns.
set -f
# shellcheck disable=SC2086
exec "$java" $tuning -Devac.terminal=$terminal ${EVAC_JAVA_OPTS:-} "$@"
