package dev.fieldmesh.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.base.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MqttTopicTest {
    @ParameterizedTest
    @CsvSource({
        "mqtt://localhost/tele/cellar/SENSOR, mqtt://localhost:1883/tele/cellar/SENSOR",
        "MQTTS://localhost/zigbee2mqtt/Living room, mqtts://localhost:8883/zigbee2mqtt/Living room",
        "mqtt://[::1]:1884//v3/app@home, mqtt://[::1]:1884//v3/app@home"
    })
    void theTopicIsAllAfterTheFirstSlash(String address, String whole) {
        assertThat(MqttTopic.of(address)).hasToString(whole);
    }

    @ParameterizedTest
    @CsvSource({
        "mqtt://localhost, names no topic",
        "mqtt://me:secret@localhost, names no topic",
        "mqtt://localhost:99999/a, is no broker",
        "mqtt://localhost/tele/+/SENSOR, wildcard",
        "mqtt://localhost/tele/#, wildcard",
        "mqtt://me:secret@localhost/a, holds a login",
        "mqtt://me:secret/more@localhost/a, holds a login"
    })
    void aRefusalQuotesNoPassword(String address, String phrase) {
        assertThatThrownBy(() -> MqttTopic.of(address))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(phrase)
                .hasMessageNotContaining("secret");
    }
}
