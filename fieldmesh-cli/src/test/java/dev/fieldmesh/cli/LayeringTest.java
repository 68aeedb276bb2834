package dev.fieldmesh.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.fieldmesh");
    private static final String IO = "dev.fieldmesh.io..";
    private static final String AGENT = "dev.fieldmesh.agent..";
    private static final String MQTT = "dev.fieldmesh.mqtt..";
    private static final String CLI = "dev.fieldmesh.cli..";

    @Test
    void modulesImportOnlyDownwards() {
        onlyUsedBy(CLI, CLI);
        onlyUsedBy(MQTT, CLI, MQTT);
        onlyUsedBy(AGENT, CLI, MQTT, AGENT);
        onlyUsedBy(IO, CLI, MQTT, AGENT, IO);
    }

    @Test
    void onlyTheMqttModuleNeedsNetty() {
        onlyUsedBy("com.hivemq..", MQTT);
        onlyUsedBy("io.netty..", MQTT);
    }

    @Test
    void theCommandLineSeesOnlyTheFacadesOfAgentsAndBrokers() {
        noClasses()
                .that()
                .resideInAPackage(CLI)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.fieldmesh.agent.*..", "dev.fieldmesh.mqtt.*..")
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void coreReadsNoFilePrintsNothingAndNeverExits() {
        noClasses()
                .that()
                .resideOutsideOfPackages(CLI, IO, AGENT, MQTT)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..")
                .orShould()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    private static void onlyUsedBy(String used, String... users) {
        noClasses()
                .that()
                .resideOutsideOfPackages(users)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(used)
                .check(CLASSES);
    }
}
