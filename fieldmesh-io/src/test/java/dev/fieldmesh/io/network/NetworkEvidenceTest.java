package dev.fieldmesh.io.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.graph.Topology;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the texts, ~ is a line end and ` a double quote. */
class NetworkEvidenceTest {
    private static final TopologyOptions PLAIN = TopologyOptions.defaults();

    /** Each agent, with those that it sends to. */
    private static String read(String text, TopologyOptions options) {
        byte[] bytes = text.replace('~', '\n').replace('`', '"').getBytes(StandardCharsets.UTF_8);
        Topology network = TopologyFile.read("n", new ByteArrayInputStream(bytes), options);
        return IntStream.range(0, network.size())
                .mapToObj(agent -> network.agents().get(agent) + ">"
                        + IntStream.range(0, network.degree(agent))
                                .mapToObj(i -> network.agents().get(network.neighbour(agent, i)))
                                .sorted()
                                .collect(Collectors.joining(",")))
                .sorted()
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "{`nodes`:[{`node_id`:2},{`node_id`:0},{`node_id`:1}],`links`:[{`source`:2,`target`:0}]} @ 0>2 1> 2>0",
                "{`nodes`:[{`name`:`a`,`group`:1},{`name`:`b`,`group`:0},{`name`:`c`,`group`:2}],`links`:[{`source`:1,`target`:2}]} @ a> b>c c>b",
                "{`nodes`:[{`id`:1,`name`:`a`},{`id`:2,`name`:`b`}],`links`:[{`source`:`a`,`target`:`b`}]} @ a>b b>a",
                "{`nodes`:[{`info`:{`mac`:`a`}},{`info`:{`mac`:`b`}}],`links`:[{`source`:`a`,`target`:`b`}]} @ a>b b>a",
                "{`x`:{`y`:{`devices`:[{`mac`:`a`,`neighbors`:[{`mac`:`b`,`lqi`:3}]},{`mac`:`b`,`neighbors`:[]},{`mac`:`c`}]}}} @ a>b b>a c>",
                "[{`ieee`:`a`,`nwk`:1,`neighbors`:[{`ieee`:`b`,`nwk`:2}]},{`ieee`:`b`,`nwk`:2,`neighbors`:[]}] @ a>b b>a",
                "{`graphs`:[{`directed`:true,`nodes`:{`a`:{},`b`:{}},`edges`:[{`source`:`a`,`target`:`b`}]}]} @ a>b b>",
                "[{`data`:{`id`:`e`,`source`:`a`,`target`:`b`}},{`data`:{`id`:`a`}},{`data`:{`id`:`b`}},{`data`:{`id`:`z`}}] @ a>b b>a z>",
                "{`id`:0,`children`:[{`id`:1,`children`:[{`id`:2}]},{`id`:3}]} @ 0>1,3 1>0,2 2>1 3>0",
                "{`data`:{`a`:[`b`],`b`:[`a`,`c`],`c`:[`b`]},`status`:`ok`} @ a>b b>a,c c>b",
                "{`nodes`:[{`key`:`a`},{`key`:`b`}],`edges`:[{`source`:`a`,`target`:`b`}],`options`:{`type`:`directed`}} @ a>b b>",
                "{`nodeDataArray`:[{`key`:1},{`key`:2},{`key`:3}],`linkDataArray`:[{`from`:1,`to`:2}]} @ 1>2 2>1 3>",
                "{`links`:[{`source`:{`depth`:1,`ieeeAddr`:`a`},`target`:{`depth`:1,`ieeeAddr`:`b`}}]} @ a>b b>a",
                "[{`nodes`:[{`id`:`a`},{`id`:`b`},{`id`:`c`}],`links`:[{`source`:`a`,`target`:`b`}]}] @ a>b b>a c>",
                "{`payload`:[{`nodes`:[`a`,`b`,`c`],`edges`:[[`a`,`b`]]}]} @ a>b b>a c>",
                "[{`id`:`a`,`links`:[{`source`:`b`,`target`:`a`}]},{`id`:`b`}] @ a>b b>a",
                "0 1 1~0 2 1~0 3 2~0 4 7 @ 0>1,2,3,4 1>0 2>0 3>0 4>0",
                "lqi,node_from,node_to~1,a,b @ a>b b>a",
                "weight,p,q~1,a,b~2,b,c @ a>b b>a,c c>b",
                "wifi,a,b~wifi,b,c @ a>b b>a,c c>b",
                "p,q,from,to~a,b,2024-01-01,2024-02-01 @ a>b b>a",
                "id,parent,floor~b,a,1~c,b,1 @ a>b b>a,c c>b",
                "id,parent,floor~2,1,7~3,2,7 @ 1>2 2>1,3 3>2",
                "source,target,directed~a,b,true~b,c,false @ a>b b>c c>b",
                "hub,a,1~hub,b,1~hub,c,1 @ a>hub b>hub c>hub hub>a,b,c",
                "user,item,rating~u,x,1~v,x,2 @ u>x v>x x>u,v",
                "digraph { `a\\\\b` -> `a\\b` } @ a\\\\b>a\\b a\\b>",
                "digraph { edge [arrowhead=none]; a -> b; b -> c [arrowhead=dot] } @ a>b b>a,c c>",
                "digraph { a -> b [dir=both, arrowhead=none] } @ a> b>a",
                "[,1] [,2]~[1,] `a` `b`~[2,] `b` `c` @ a>b b>a,c c>b",
                "[  0 1/2   0]~[1/2   0   1]~[  0   1   0] @ 0>1 1>0,2 2>1"
            })
    void shapesAreRead(String text, String expected) {
        assertThat(read(text, PLAIN)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "sensor,temp~a,1~b,2 @ the heading \"temp\"",
                "net,p,q~11,0,1~11,1,2 @ withLinkColumns",
                "1,0,1~1,1,2~1,2,3~1,3,4 @ withLinkColumns(\"2\", \"3\")",
                "0,5,6~1,6,7~2,7,8~3,8,9~4,9,5 @ withLinkColumns(\"2\", \"3\")",
                "p,q,start,end~a,b,1,5~b,c,2,6 @ \"p\" and \"q\" have",
                "from,to~2024-01-01,2024-02-01 @ a date or a time",
                "north gate pump 1~pump tank 2~tank roof 3 @ hold spaces",
                "a,{}~a,b @ \"{}\" looks like",
                "1,2~2,3~3,None @ a missing value",
                "source,target~a,b;c~b,c @ \"b;c\" looks like",
                "a: [b]~b: [a] @ \"[b]\" looks like",
                "id,label~a,A~b,B~~source,target~a,b @ line 5: A second table",
                "source,target~a,b~target,source~c,b @ line 3: A second table",
                "a 1~b {}~b 2~a {} @ lacks 1 neighbour",
                "[{`p`:1,`q`:200,`r`:`a`,`s`:`b`},{`p`:1,`q`:90,`r`:`b`,`s`:`c`}] @ withLinkColumns(\"r\", \"s\")",
                "{`a`:[0,0],`b`:[1,2],`c`:[2,5]} @ withRadioRange",
                "{`a`:{`a`:0,`b`:1,`c`:0},`b`:{`a`:0,`b`:0,`c`:1},`c`:{`a`:1,`b`:0,`c`:0}} @ not symmetric",
                "{`nodes`:[{`id`:1},{`id`:2},{`id`:3}],`links`:[{`source`:0,`target`:1},{`source`:1,`target`:2}]} @ no link touches \"3\"",
                "graph [ node [ id 0 label `a` ] node [ id 1 label `b` ] edge [ source `a` target `b` ] ] @ no link touches",
                "{`nodes`:[{`a_id`:`x`,`b_id`:`y`},{`a_id`:`y`,`b_id`:`x`}],`links`:[{`source`:`x`,`target`:`y`}]} @ by \"a_id\" or by \"b_id\"",
                "{`one`:{`links`:[[1,2]]},`two`:{`links`:[[2,3]]}} @ 2 networks",
                "graph TD~a --> b @ Mermaid",
                "{'a': ['b']} @ as Python prints it"
            })
    void evidenceStopsAGuess(String text, String cause) {
        assertThatThrownBy(() -> read(text, PLAIN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void optionsBeatDetection() {
        assertThat(read("digraph { a -> b }", PLAIN.withUndirected(true))).isEqualTo("a>b b>a");
        assertThat(read("digraph { a -> b [arrowhead=none] }", PLAIN.withDirected(true)))
                .isEqualTo("a>b b>");
        assertThat(read("weight,p,q~1,a,b", PLAIN.withLinkColumns("p", "q"))).isEqualTo("a>b b>a");
        assertThat(read("x: a b~y: b c", PLAIN.withLinkColumns("2", "3"))).isEqualTo("a>b b>a,c c>b");
        assertThat(read(
                        "{`links`:[{`p`:1,`q`:2}]}",
                        PLAIN.withLinkColumns("q", "p").withDirected(true)))
                .isEqualTo("1> 2>1");
        assertThat(read("{title~a;b;c~from,to~a,b", PLAIN.withHeaderLine(3))).isEqualTo("a>b b>a");
        assertThat(read("<a> <b>", PLAIN.withFormat(TopologyFormat.EDGES))).isEqualTo("<a>><b> <b>><a>");
        assertThat(read("{`nodes`:[`a`,`z`],`links`:[[`a`,`b`]]}", PLAIN.withFormat(TopologyFormat.JSON)))
                .isEqualTo("a>b b>a z>");
    }

    @Test
    void coordinatesKeepTheirUnit() {
        assertThatThrownBy(() -> read("id,x,y~,km,km~a,0,0~b,0,1", PLAIN.withRadioRange("5m")))
                .hasMessageContaining("not in metres");
    }
}
