# shellcheck shell=sh disable=SC2154
# The end of both launchers. They set java, jar, and home, which holds the examples.

# In the C locale Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# An archive of the classes that a typical run loads shortens every start. Java ignores one that does not fit.
archive=${jar%.jar}${JAVA_HOME:+-${JAVA_HOME##*/}}.jsa
make_archive() {
  # The empty file keeps agents that start together, and later runs after a failure, from trying too.
  rm -f "$archive" && touch "$archive" &&
    "$java" -XX:DumpLoadedClassList="$archive.$$.list" -jar "$jar" \
      average "$home/examples/greenhouse/links.csv" "$home/examples/greenhouse/readings.csv" &&
    "$java" -Xshare:dump -XX:SharedClassListFile="$archive.$$.list" -XX:SharedArchiveFile="$archive.$$" -cp "$jar" &&
    mv -f "$archive.$$" "$archive"
  rm -f "$archive.$$.list" "$archive.$$"
}
if [ ! -f "$archive" ] && [ -w "${jar%/*}" ]; then make_archive < /dev/null > /dev/null 2>&1 || true; fi
[ -s "$archive" ] || archive=

case "${1:-} ${2:-}" in
  'agent '* | 'fleet run')
    # These run for months and mostly wait. The heap starts small, and grows only if wide readings need it to. The
    # optimising compiler would take more memory than the whole heap.
    collector=-XX:+UseSerialGC
    tuning='-Xms8m -XX:TieredStopAtLevel=1'
    ;;
  *)
    # The parallel collector and huge pages each shorten a large run by a third.
    collector=-XX:+UseParallelGC
    tuning=
    if [ -d /sys/kernel/mm/transparent_hugepage ]; then tuning=-XX:+UseTransparentHugePages; fi
    ;;
esac
# Java accepts only one collector.
case ${FIELDMESH_JAVA_OPTIONS:-} in
  *+Use*GC*) collector= ;;
esac
# A short run ends before compiling its lukewarm methods has paid.
compiler="-XX:Tier3InvocationThreshold=1000 -XX:Tier3MinInvocationThreshold=500 -XX:Tier3CompileThreshold=10000"
terminal=false
if [ -t 2 ]; then terminal=true; fi
# shellcheck disable=SC2086 # The options are meant to be split into words.
exec "$java" ${archive:+"-XX:SharedArchiveFile=$archive"} -Xlog:disable -XX:-UsePerfData -XX:MaxRAMPercentage=70 \
  $collector $tuning $compiler -Dfieldmesh.terminal=$terminal ${FIELDMESH_JAVA_OPTIONS:-} -jar "$jar" "$@"
