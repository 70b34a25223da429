package io.polarlane.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The directions that docs/development/architecture.md draws. It lives here since this module sees all the others. */
class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("jmh_generated")).importPackages("io.polarlane");
    private static final String INTERNAL = "io.polarlane.internal.";
    /** Each of the engine's internal packages, and those that it may use besides {@code io.polarlane.spi}. */
    private static final String DIRECTIONS = """
        code:
        spec: code
        spectrum: code
        construction: code spec
        bounds: construction
        simd: code
        simd.vector: code simd
        simd.backend: simd simd.vector
        pipeline.stage: code
        pipeline.soft: code simd pipeline.stage
        pipeline: code pipeline.stage pipeline.soft
        nr: code spec construction simd pipeline.stage pipeline.soft
        nr.search: code nr pipeline pipeline.stage
        decoder.exact: code simd pipeline.stage pipeline.soft
        decoder: code spec construction simd simd.backend pipeline.stage decoder.exact
        decoder.lockstep.kernel: code simd
        decoder.lockstep.vector: code simd simd.vector decoder.lockstep.kernel
        decoder.batchsc.kernel: code simd pipeline.stage
        decoder.batchsc.vector: code simd simd.vector decoder.batchsc.kernel
        decoder.fixed: code spec simd pipeline.stage decoder decoder.lockstep.kernel
        decoder.batchlist: code decoder.lockstep.kernel
        decoder.batchlist.vector: code simd simd.vector pipeline.stage decoder.lockstep.kernel \
            decoder.batchsc.kernel decoder.batchsc.vector decoder.batchlist
        decoder.lockstep: code spec construction simd pipeline.stage pipeline.soft decoder decoder.exact \
            decoder.fixed decoder.lockstep.kernel decoder.lockstep.vector decoder.batchlist decoder.batchlist.vector
        decoder.batchsc: code spec construction simd pipeline.stage decoder decoder.lockstep \
            decoder.fixed decoder.batchsc.kernel decoder.batchsc.vector
        decoder.adaptive: code spec construction simd pipeline.stage pipeline.soft decoder decoder.lockstep \
            decoder.batchsc decoder.batchlist
        decoder.flip: code spec pipeline.stage decoder decoder.exact decoder.batchsc
        decoder.sequential: code spec construction simd pipeline.stage decoder decoder.exact
        decoder.nativelib: code spec
        decoder.plugin: code spec construction nr pipeline pipeline.stage pipeline.soft decoder decoder.exact
        construction.montecarlo: code construction simd simd.backend pipeline pipeline.stage decoder.lockstep
        """;

    @Test
    void everyInternalPackageUsesOnlyThoseThatItMay() {
        Map<String, List<String>> allowed = DIRECTIONS.lines().map(line -> List.of(line.split("[: ]+")))
                .collect(Collectors.toMap(List::getFirst, names -> names));
        for (JavaClass type : MAIN.that(resideInAPackage(INTERNAL + "."))) {
            assertThat(allowed).containsKey(packageOf(type));
            assertThat(type.getDirectDependenciesFromSelf()).map(use -> packageOf(use.getTargetClass()))
                    .filteredOn(name -> !name.matches("(java|jdk|com\\.sun|org\\.jspecify)\\..*|io\\.polarlane\\.spi|"))
                    .as(type.getName()).isSubsetOf(allowed.get(packageOf(type)));
        }
    }

    private static String packageOf(JavaClass type) {
        return type.getPackageName().replace(INTERNAL, "");
    }

    @Test
    void benchAndTheCommandLineUseOnlyTheEnginesApi() {
        noClasses().that().resideInAnyPackage("io.polarlane.bench", "io.polarlane.embed..", "io.polarlane.cli..")
                .should().dependOnClassesThat(resideInAPackage("io.polarlane.*..")
                        .and(resideOutsideOfPackages("io.polarlane.[spi|bench|embed|cli]..")))
                .check(MAIN);
    }

    @Test
    void theApiPackageHoldsOnlyPublicTypes() {
        classes().that().resideInAPackage("io.polarlane").and().areTopLevelClasses()
                .and().doNotHaveSimpleName("package-info").should().bePublic().check(MAIN);
    }

    @Test
    void noClassesOfTheApiFormACycle() {
        slices().assignedFrom(new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().equals("io.polarlane")
                        ? SliceIdentifier.of(type.getName().split("\\$", 2)[0])
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "top-level classes";
            }
        }).should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void onlyTheVectorKernelsTouchTheIncubatorModule() {
        noClasses().that().resideOutsideOfPackage(INTERNAL + ".vector")
                .should().dependOnClassesThat().resideInAPackage("jdk.incubator..")
                .check(MAIN);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("io.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void nothingButTheEntryPointDependsOnACommand() {
        classes().that().resideInAPackage("io.polarlane.cli.commands")
                .should().onlyHaveDependentClassesThat()
                .resideInAnyPackage("io.polarlane.cli", "io.polarlane.cli.commands")
                .check(MAIN);
    }

    @Test
    void fileFormatsAndChartsKnowNothingOfArguments() {
        noClasses().that()
                .resideInAPackage("io.polarlane.cli.[frames|profile|decoding|results|runs|report|chart|reproduce]")
                .should().dependOnClassesThat().resideInAnyPackage("picocli..", "io.polarlane.cli.options")
                .check(MAIN);
    }
}
