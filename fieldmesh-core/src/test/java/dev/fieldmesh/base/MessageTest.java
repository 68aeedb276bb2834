package dev.fieldmesh.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class MessageTest {
    private static final Message SMALL =
            Message.of("The prime ", 3, " is too small.").withRemedy("Use ", Setting.PRIME.to(151), ".");

    @Test
    void aRemedyIsDataAndReadsAsJava() {
        assertThat(SMALL).hasToString("The prime 3 is too small. Use withPrime(151).");
        assertThat(SMALL.remedy()).containsExactly(new Setting.Choice(Setting.PRIME, List.of(151L)));
        assertThat(SMALL.withoutRemedy()).isEqualTo(Message.of("The prime 3 is too small."));
        assertThat(SMALL.text(choice -> "<" + choice.setting() + ">")).endsWith("Use <PRIME>.");
    }

    @Test
    void joiningKeepsTheOrderOfWordsAndTheRemedy() {
        Message joined = Message.of("Factor 1: ", SMALL, " Or stop.");
        assertThat(joined).hasToString("Factor 1: The prime 3 is too small. Use withPrime(151). Or stop.");
        assertThat(joined.withoutRemedy()).hasToString("Factor 1: The prime 3 is too small.");
    }

    @Test
    void anErrorKeepsItsRemedyWhenPlacedAndItsTextWhenSerialised() throws Exception {
        BadInputException error = new BadInputException(SMALL).at(new Location("a.csv", 2));
        assertThat(error).hasMessage("a.csv, line 2: " + SMALL);
        assertThat(error.problem()).isEqualTo(SMALL);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new java.io.ObjectOutputStream(bytes).writeObject(error);
        Object copy = new java.io.ObjectInputStream(new java.io.ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(((BadInputException) copy).problem()).hasToString(SMALL.toString());
    }
}
