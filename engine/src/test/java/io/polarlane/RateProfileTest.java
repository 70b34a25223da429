package io.polarlane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateProfileTest {
    /** The masks are the first release's. Frames that it encoded decode only while the same options give them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        polar | 128 |  64 | ga:2.5  | false | 000000010017177F01171FFF3FFFFFFF
        polar | 128 |  40 | bec:0.4 | false | 00000000000101170001017F077F7FFF
        polar | 128 |  64 | pw      | false | 000000030017177F011717FF3FFFFFFF
        pac   | 128 |  50 | rm      | false | 000000010001037F0003177F177F7FFF
        polar | 100 |  50 | 5g      | false | 0001011701171FFF035F7FFF70000000
        polar | 100 |  30 | 5g      | true  | 000000000000000700010117011F7FFF
        polar |  70 |  35 | pw      | false | 0001013F037F7FFF1C00000000000000
        polar |  70 |  14 | pw      | true  | 0000000000000000000000010003177F
        polar | 118 | 100 | pw      | false | 011717FF3FFFFFFF7FFFFFFFFFFFFC00
        polar |  90 |  60 | 5g      | true  | 000000000001077F01171FFF7FFFFFFF
        polar |  75 |  70 | 5g      | false | 177FFFFFFFFFFFFFFFE0000000000000
        pac   | 100 |  40 | rm      | true  | 000000000001011F0001011F177F7FFF
        pac   |  70 |  30 | rm      | true  | 00000000000000000001011F017F7FFF
        pac   | 100 |  50 | rm      | false | 0001011701173FFF013F7FFF70000000
        polar | 100 |  40 | ga:1    | true  | 00000000000001170001017F177F7FFF
        pac   |  64 |  26 | mc:3    | false | 0001017F011F177F
        pac   |  48 |  16 | mc:3    | true  | 000000030007177F
        """)
    @Tag("slow")
    void designsStayAsReleased(String family, int n, int k, String profile, boolean punctured, String hex) {
        Code.Builder builder = family.equals("pac") ? Code.pac(n, k) : Code.polar(n, k);
        builder.profile(RateProfile.parse(profile));
        assertThat((punctured ? builder.punctured() : builder.shortened()).build().profileHex()).isEqualTo(hex);
    }

    @Test
    void descriptionsNameEveryChoice() {
        assertThat(Code.polar(100, 30).crc(Crc.CRC11).systematic().bitReversed().build())
                .hasToString("Polar(100,30) + CRC-11, profile 5g, punctured from 128, systematic, bit-reversed");
        assertThat(Code.pac(64, 32).build()).hasToString("PAC(64,32), profile rm, polynomial 3211");
        assertThat(Code.nrUci(1088, 360)).hasToString("NR UCI(1088,360) + CRC-11 in each of 2 blocks");
        assertThat(Code.nrUci(100, 20)).hasToString("NR UCI(100,20) + CRC-11");
    }

    @Test
    void theCrcCountsTowardsTheRateThatChoosesShortening() {
        assertThat(Code.polar(160, 59).crc(Crc.CRC11).build().toString()).contains("punctured");
        assertThat(Code.polar(160, 60).crc(Crc.CRC11).build().toString()).contains("shortened");
    }

    @ParameterizedTest
    @CsvSource({"70,30", "75,9", "100,40", "121,70"})
    void puncturedReedMullerTakesTheRowsThatKeepMostWeight(int n, int k) {
        int[] data = Code.pac(n, k).punctured().build().dataPositions();
        int lightestTaken = Arrays.stream(data).map(row -> keptWeight(row, n)).min().orElseThrow();
        assertThat(IntStream.range(0, 128).filter(row -> Arrays.binarySearch(data, row) < 0))
                .allMatch(row -> keptWeight(row, n) <= lightestTaken);
    }

    @Test
    void theShortestCodesMaskIsPaddedToOneDigit() {
        assertThat(Code.polar(2, 1).profile(RateProfile.hex("4")).build().dataPositions()).containsExactly(1);
        assertThat(Code.polar(4, 1).profile(RateProfile.hex("4")).build().dataPositions()).containsExactly(1);
        for (String unpadded : new String[] {"5", "6", "40"}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Code.polar(2, 1).profile(RateProfile.hex(unpadded)).build());
        }
    }

    @Test
    void dataWhereBitsAreRemovedIsRefusedWithTheOtherWay() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Code.polar(6, 1).profile(RateProfile.hex("01")).shortened().build())
                .withMessageContainingAll("shortening", "last 2", "puncture instead");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Code.polar(6, 1).profile(RateProfile.hex("40")).punctured().build())
                .withMessageContainingAll("puncturing", "first 2", "shorten instead");
    }

    private static int keptWeight(int row, int n) {
        return (int) IntStream.range(128 - n, 128).filter(column -> (column & ~row) == 0).count();
    }
}
