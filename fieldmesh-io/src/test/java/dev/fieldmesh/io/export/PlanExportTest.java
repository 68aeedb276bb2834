package dev.fieldmesh.io.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.matrix.MatrixFile;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanExportTest {
    @Test
    void notesAlsoArriveAsData() throws IOException {
        PrimeField field = PrimeField.of(2_147_483_647);
        Plan plan = Plan.builder(field, List.of("a", "b"), new Rule.Fixed(MatrixFile.parse("[-1 2; -1 2]", field)))
                .build();
        List<Message> heard = new ArrayList<>();
        Notes listener = heard::add;
        List<String> returned =
                PlanExport.of(plan).withNotes(listener).write(ExportFormat.MAT, new ByteArrayOutputStream());
        assertThat(heard).hasSize(1);
        assertThat(heard.get(0).remedy()).containsExactly(Setting.PRIME.to(), Setting.RANGE.to());
        assertThat(returned).containsExactly(heard.get(0).toString());
    }
}
