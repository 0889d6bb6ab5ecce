# shellcheck shell=sh disable=SC2154
# Starts the JVM, for the archive's launcher and the checkout's. They set $java and $jar, and source this file.

terminal=false
[ ! -t 2 ] || terminal=true

# A job wants throughput, a service short pauses, and a question a quick start. The user's own collector wins.
case "${1:-} ${2:-}" in
    serve\ * | 'bench live') tuning='-XX:+UseG1GC -XX:MaxGCPauseMillis=15' ;;
    connect\ *) tuning= ;;
    station\ * | topics\ * | export\ * | clean\ * | explain\ * | completion\ * | -*)
        tuning='-XX:+UseSerialGC -XX:TieredStopAtLevel=1'
        ;;
    *) tuning=-XX:+UseParallelGC ;;
esac
case "${EVAC_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
    *Use*GC*) tuning= ;;
esac

# EVAC_JAVA_OPTS is split into words on purpose, and never taken for file patterns.
set -f
# shellcheck disable=SC2086
exec "$java" $tuning -Devac.terminal=$terminal ${EVAC_JAVA_OPTS:-} -jar "$jar" "$@"
