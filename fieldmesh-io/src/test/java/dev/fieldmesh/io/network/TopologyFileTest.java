package dev.fieldmesh.io.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.Mutations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologyFileTest {
    private static final TopologyOptions PLAIN = TopologyOptions.defaults();
    private final List<String> notes = new ArrayList<>();

    /** In the text, a tilde stands for a line end and a backtick for a quote. */
    private Topology read(String text, TopologyOptions options) {
        return TopologyFile.read(
                "n",
                new ByteArrayInputStream(
                        text.replace('~', '\n').replace('`', '"').getBytes(StandardCharsets.UTF_8)),
                options.withNotes(notes::add));
    }

    private String links(String text, TopologyOptions options) {
        Topology network = read(text, options);
        List<String> links = new ArrayList<>();
        for (int from = 0; from < network.size(); from++) {
            for (int to = 0; to < network.size(); to++) {
                String a = network.agents().get(from);
                String b = network.agents().get(to);
                if (network.sends(from, to) && (!network.sends(to, from) || a.compareTo(b) < 0)) {
                    links.add(a + (network.sends(to, from) ? "-" : ">") + b);
                }
            }
        }
        return links.stream().sorted().collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "a,b~b,c @ a-b b-c",
                "a,b~c,d @ a-b c-d",
                "007 a#1~7 007 # spare @ 007-7 007-a#1",
                "SOURCE , Target~a , b @ a-b",
                "My mesh~~from;to~a;b~;~ @ a-b",
                "Links of the lab~source target~a b @ a-b",
                "Lab links~source target~a b~b c @ a-b b-c",
                "a b~source target~b source @ a-b b-source source-target",
                "u,v~door,hall @ door-hall",
                "node1,node2~door,hall @ door-hall",
                "node1,node2~node3,node4 @ node1-node2 node3-node4",
                "this,that~1,2~2,3 @ 1-2 2-3",
                "gw,hub~gw,1~gw,2 @ 1-gw 2-gw gw-hub",
                "id,src,dst~9,a,b @ a-b",
                "Source,Target,Type~a,b,Directed~b,c,Undirected @ a>b b-c",
                "a -> b~b -- c @ a>b b-c",
                "a <- b~b <-> c @ b-c b>a",
                "`from`\t`to`~`1`\t5\t2~`2`\t2\t3 @ 2-3 2-5",
                "`V1` `V2`~`1` `a` `b`~`2` `b` `c` @ a-b b-c",
                "^  source target~0      a      b~1      b      c^ @ a-b b-c",
                ",here,there~0,3,0~1,0,1 @ 0-1 0-3",
                ",0,1~0,a,b~1,b,c @ a-b b-c",
                "A = [0 1 0; 1 0 1; 0 1 0]; @ 0-1 1-2",
                "[1 2~2 3~3 4] @ 1-2 2-3 3-4",
                ",a,b,c~a,FALSE,TRUE,FALSE~b,TRUE,FALSE,TRUE~c,FALSE,TRUE,FALSE @ a-b b-c",
                "(0, 0);(0, 1) @ (0, 0)-(0, 1)",
                "a b~b c~#~c d @ a-b b-c c-d",
                "<graphml><graph><node id='g'><graph edgedefault='directed'><edge source='a' target='b'/></graph></node><edge source='g' target='a'/></graph></graphml> @ a-g a>b",
                "source,target~a,b~source,target~b,c @ a-b b-c",
                "Room 1,Room 2 @ Room 1-Room 2",
                "`a b` c~c d @ a b-c c-d",
                "New York   Boston~Boston     Salem @ Boston-New York Boston-Salem",
                "1\t2~2 3~3\t4 @ 1-2 2-3 3-4",
                "1 2 0.5~2 3~3 4 1.5 @ 1-2 2-3 3-4",
                "1 2 5~2 3 7~3 1 9 @ 1-2 1-3 2-3",
                "0 1~1 2 @ 0-1 1-2",
                "0 1 0~1 0 1~0 1 0 @ 0-1 1-2",
                "0,1,0~0,0,1~0,0,0 @ 0>1 1>2",
                ",b,a,c~a,1,0,0~b,0,1,0~c,1,0,0 @ a-b c>b",
                "a b c~0 1 0~1 0 1~0 1 0 @ a-b b-c",
                "a 0 1 0~b 1 0 1~c 0 1 0 @ a-b b-c",
                "a: b, c~b: c @ a-b a-c b-c",
                "/* x */ strict graph `g` { c; a -- {c d} -- e:n [w=1]; rankdir=LR } @ a-c a-d c-e d-e",
                "digraph{a->b[dir=both] b->c[dir=back] subgraph s{edge[dir=none] c->d} d->-1.5} @ a-b c-d c>b d>-1.5",
                "graph{`a`+`b`--<x<i>y</i>>} @ ab-x<i>y</i>",
                "Creator `x`~graph~[ edge [ id `e0` Source `doc` source 1 target 2 ] node [ id 2 label `[x]` ] node [ id 1 ] directed 1 ] @ 1>2",
                "<graphml><graph edgedefault='directed'><edge source='a' target='b' directed='false'/><edge source='b' target='c'/></graph></graphml> @ a-b b>c",
                "{`nodes`:[{`name`:`a`},{`name`:`b`}],`links`:[{`source`:1,`target`:0}]} @ a-b",
                "{`graph`:{`stats`:{`links`:9},`nodes`:3},`edges`:[{`source`:[0,1],`target`:2}],`directed`:true} @ (0, 1)>2",
                "{`elements`:{`edges`:[{`data`:{`source`:`a`,`target`:`b`}}]}} @ a-b",
                "[{`to`:`b`,`from`:`a`}] @ a-b",
                "[[1,2],[2,3],[3,4]] @ 1-2 2-3 3-4",
                "*Network x~*Vertices 4~1 `open~*Arcs~*Edgeslist~1 2 3~*arcs :2 `r`~2: 3 4~*Partition p~*Vertices 4~1 @ 1-2 1-3 3>4",
                "*Vertices 2~*Matrix~0 1~0 0 @ 1>2",
                "c x~p tw 3 2~1 2~2 3 @ 1-2 2-3"
            })
    void quirksReadRight(String text, String expected) {
        assertThat(links(text, PLAIN)).isEqualTo(expected);
        Mutations.survive(
                text.replace('~', '\n').replace('`', '"'),
                100,
                new SplittableRandom(1),
                bytes -> TopologyFile.read("n", new ByteArrayInputStream(bytes), PLAIN));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "1 2.5 3~2 4.5 1~3 7 2~4 1 1 @ withRadioRange",
                "id,x,y~a,1,2~b,3,4 @ withRadioRange",
                "a b c~b c~c d @ withFormat(TopologyFormat.ADJACENCY_LIST)",
                "a,b~c, @ line 2: A link needs two",
                "from,to~1,5,2~2,2,3 @ withLinkColumns(\"2\", \"3\")",
                "(1,2)~(2,3) @ \"(1\" looks like",
                "(0, 0) (1, 0) {}~(0, 0) (0, 1) {} @ punctuation",
                "a,b~#REF!,c @ line 2: \"#REF!\" looks like",
                "0 1 Inf~1 0 2~Inf 2 0 @ \"Inf\" looks like",
                ",a,b,c~a,0,yes,0~b,yes,0,yes~c,0,yes,0 @ adjacency matrix needs",
                "1 Door~2 Hall~#~1 2 @ TGF",
                "nodedef>name VARCHAR,label VARCHAR~a,A @ GDF",
                "1,2.0~2,3.0~3,1.0 @ line 1: \"2.0\" looks like",
                "1,2~2,NaN~2,3 @ line 2: \"NaN\" looks like",
                "0 1 0 0 0~1 0 x 0 0~0 1 0 1 0~0 0 1 0 1~0 0 0 1 0 @ \"x\" on line 2",
                "0 1 0~1 0 1~0 1 0~1 1 1 @ adjacency matrix needs",
                "1 2 5 6~2 3 7 8~3 4 9 1~4 1 2 2 @ withFormat(TopologyFormat.MATRIX) or withFormat(TopologyFormat.EDGES)",
                "from to~New York Boston~a b~b c @ line 2",
                "graph [ node [ id 1 ]~node [ id 1 ] ] @ line 2: The node",
                "graph [ node [ id 1 ] @ never closed",
                "graph { a -> b } @ -- in a graph",
                "graph { a-b -- c } @ need quotes",
                "<graphml><graph>~<node id='a'></graph> @ line 2",
                "<svg/> @ a picture (SVG)",
                "<network2/> @ not GraphML",
                "p edge 3 3~e 1 2 @ declares 3 links",
                "p sp 2 1~a 1 3 9 @ line 2",
                "p edge 2000000000 0 @ limit",
                "*Vertices 99999999999 @ limit",
                "A_~A_ @ #1 to #2",
                "{`nodes`:[]} @ node-link",
                "{`links`:[{`source`:1}]} @ no target",
                "%%MatrixMarket matrix array real general~1 2~1~1 @ square"
            })
    void doubtsAreErrors(String text, String message) {
        assertThatThrownBy(() -> read(text, PLAIN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "1 2 3~2 4 1~3 7 2~4 1 1 @ withRadioRange",
                "graph [ node [ id 1 ] edge [ source 1 target 11 ] ] @ no node declares",
                "a b~#b c~c a @ left out as comments",
                "here,there~a,b~b,c~c,a @ withHeader(true)",
                "Door hall~DOOR yard @ two agents",
                "0,1~a,b~b,c~c,a @ was taken for a header",
                "% asym unweighted~1 2 @ withDirected(true)",
                "<graphml><graph edgedefault='directed'><edge source='a' target='b'><y:Arrows source='none' target='none'/></edge></graph></graphml> @ arrowhead",
                "Creator `yFiles` graph [ directed 1 edge [ source 0 target 1 graphics [ width 1 ] ] ] @ arrowhead",
                "graph [ node [ id 0 isGroup 1 ] ] @ withLargestComponent(true)",
                "a,b,`5 inch~b,c,6`~c,d,x @ several lines"
            })
    void assumptionsAreStated(String text, String note) {
        read(text, PLAIN);
        assertThat(notes).anyMatch(stated -> stated.contains(note));
    }

    @Test
    void flagsSettleDoubts() {
        assertThat(links("a b c~b c~d", PLAIN.withFormat(TopologyFormat.ADJACENCY_LIST)))
                .isEqualTo("a-b a-c b-c");
        assertThat(links("a b c~b c", PLAIN.withFormat(TopologyFormat.EDGES))).isEqualTo("a-b b-c");
        assertThat(links("when,heard,by~x,a,b", PLAIN.withLinkColumns("BY", "2").withDirected(true)))
                .isEqualTo("b>a");
        assertThat(links("from to~1 5 2~2 2 3", PLAIN.withLinkColumns("2", "3")))
                .isEqualTo("2-3 2-5");
        assertThat(links("from/to~a/b", PLAIN.withDelimiter('/').withHeader(false)))
                .isEqualTo("a-b from-to");
    }

    @Test
    void labelsAndPlacesAreKept() {
        for (String text : List.of(
                "graph [ node [ id 0 label `Z&uuml;rich &amp; Co` Latitude 47.4 Longitude 8.5 ] ]",
                "graph { 0 [label=`Zürich & Co`, pos=`8.5,47.4!`] }",
                "<graphml><key id='a' attr.name='Longitude'/><key id='b' attr.name='Latitude'/><graph><node id='0'><data key='label'>Zürich &amp; Co</data><data key='a'>8.5</data><data key='b'>47.4</data></node></graph></graphml>",
                "<gexf><graph><node id='0' label='Zürich &amp; Co'><viz:position x='8.5' y='47.4'/></node></graph></gexf>",
                "{`nodes`:[{`id`:0,`name`:`Zürich & Co`,`pos`:[8.5,47.4]}],`links`:[]}")) {
            Topology network = read(text, PLAIN);
            assertThat(network.label(0)).as(text).contains("Zürich & Co");
            assertThat(network.position(0)).as(text).contains(new Topology.Position(8.5, 47.4));
        }
    }

    @Test
    void theEdgeOfTheRadioRangeIsExact() {
        assertThat(links("id;x;y~a;0,1;0,7~b;0,4;1,1~c;0,4;1,6000000000000000001", PLAIN.withRadioRange("0.5")))
                .isEqualTo("a-b");
        // A degree of the equator is 111.195 km.
        String globe = "Name,Lat,Lon~a,0,179.5~b,0°00'00N,179°30'W~c,60,179.5~d,60,177.5";
        assertThat(links(globe, PLAIN.withRadioRange("111.2km"))).isEqualTo("a-b c-d");
        assertThat(links(globe, PLAIN.withRadioRange("111193m"))).isEqualTo("c-d");
        assertThatThrownBy(() -> read("a 48 2~b 49 3", PLAIN.withRadioRange("30km")))
                .hasMessageContaining("latitude and longitude");
        Mutations.survive(
                globe.replace('~', '\n'),
                500,
                new SplittableRandom(2),
                bytes -> TopologyFile.read("n", new ByteArrayInputStream(bytes), PLAIN.withRadioRange("200km")));
    }

    @Test
    void radioRangesMatchAllPairs() {
        int[] places = new SplittableRandom(3).ints(200, -30, 30).toArray();
        Topology network = read(
                IntStream.range(0, 100)
                        .mapToObj(i -> "n" + i + " " + places[2 * i] + " " + places[2 * i + 1])
                        .collect(Collectors.joining("~")),
                PLAIN.withRadioRange("13"));
        for (int a = 0; a < 100; a++) {
            for (int b = 0; b < a; b++) {
                int across = places[2 * a] - places[2 * b];
                int up = places[2 * a + 1] - places[2 * b + 1];
                assertThat(network.sends(a, b)).isEqualTo(across * across + up * up <= 169);
            }
        }
    }

    @Test
    void aPartIsPickedFromAFile(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("g"), ">>graph6<<A_\nBw\n");
        Files.writeString(folder.resolve("a#2"), "x y\n");
        assertThat(TopologyFile.read(folder.resolve("g#2")).linkCount()).isEqualTo(3);
        assertThat(TopologyFile.read(folder.resolve("a#2")).agents()).containsExactly("x", "y");
        assertThatThrownBy(() -> TopologyFile.read(folder.resolve("g#3"))).hasMessageContaining("holds 2 graphs");
        assertThatThrownBy(() -> TopologyFile.read(folder.resolve("none")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no such file");
    }

    @Test
    void xmlResolvesNoDtdOrEntity(@TempDir Path folder) throws IOException {
        URI other = Files.writeString(folder.resolve("other.dtd"), "<!ENTITY x 'resolved'>")
                .toUri();
        String external = "<!DOCTYPE graphml SYSTEM '" + other + "'>";
        assertThat(links(external + "<graphml><graph><edge source='a' target='b'/></graph></graphml>", PLAIN))
                .isEqualTo("a-b");
        for (String doctype : List.of(
                external,
                "<!DOCTYPE graphml [<!ENTITY x SYSTEM '" + other + "'>]>",
                "<!DOCTYPE graphml [<!ENTITY x 'resolved'>]>")) {
            for (String node : List.of("<node id='a'><data key='label'>&x;</data></node>", "<node id='a&x;'/>")) {
                assertThatThrownBy(
                                () -> read(doctype + "<graphml><graph>" + node + "</graph></graphml>", PLAIN),
                                doctype + node)
                        .isInstanceOf(BadInputException.class)
                        .hasMessageNotContaining("resolved'");
            }
        }
    }

    @Test
    void linksBetweenSubgraphsAreLimited() {
        String nodes = IntStream.range(0, 3200).mapToObj(Integer::toString).collect(Collectors.joining(" ", "{", "}"));
        assertThatThrownBy(() -> read("graph {" + nodes + " -- " + nodes + "}", PLAIN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("limit of 10,000,000");
    }

    @Test
    void nestingIsLimited() {
        for (String text : List.of(
                "graph [" + " a [".repeat(100_000),
                "graph " + "{".repeat(100_000),
                "{`a`:" + "[".repeat(100_000),
                "<graphml>" + "<a>".repeat(100_000))) {
            assertThatThrownBy(() -> read(text, PLAIN))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("limit of 200");
        }
    }

    @Test
    void threeUnnamedCoordinatesAreSaidToHoldAName() {
        read("0 0 0~1 0 0~9 0 1", PLAIN.withRadioRange("2"));
        assertThat(notes).singleElement().asString().contains("name, x and y");
    }

    @Test
    void theXmlLimitsOfNewerJdksDoNotApply() {
        String text = "<graphml><graph edgedefault=`undirected`><node id=`a`><data key=`d`>" + "<b>".repeat(150)
                + "&amp;".repeat(150_000) + "</b>".repeat(150)
                + "</data></node><node id=`b`/><edge source=`a` target=`b`/></graph></graphml>";
        assertThat(read(text, PLAIN).agents()).containsExactly("a", "b");
    }
}
