package io.polarlane.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polarlane.Code;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class CodeOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        -N 300 -K 100                                | Polar(300,100), profile 5g, punctured from 512
        -N 300 -K 100 --rate-matching shorten        | Polar(300,100), profile 5g, shortened from 512
        -N 8 -K 4 --systematic --bit-reversed        | Polar(8,4), profile 5g, systematic, bit-reversed
        -N 6 -K 3 --profile hex:1C                   | Polar(6,3), profile hex, shortened from 8
        --code PAC -N 100 -K 50 --poly 133           | PAC(100,50), profile rm, polynomial 133, shortened from 128
        --code nr-uci -E 1200 -K 400                 | NR UCI(1200,400) + CRC-11 in each of 2 blocks
        --code nr-dci -E 432 -K 40                   | NR DCI(432,40) + CRC-24, RNTI 0x0000
        --code nr-dci -E 432 -K 40 --rnti 0100       | NR DCI(432,40) + CRC-24, RNTI 0x0064
        --code nr-dci -E 432 -K 40 --rnti 0xfffe     | NR DCI(432,40) + CRC-24, RNTI 0xFFFE
        --code nr-bch                                | NR BCH(864,32) + CRC-24
        --code nr-bch -K 24                          | NR BCH(864,24) + CRC-24
        --code nr-bch -N 864 -K 32                   | NR BCH(864,32) + CRC-24
        """)
    void optionsNameTheCode(String arguments, String name) {
        assertThat(code(arguments)).hasToString(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --code ldpc -N 8 -K 4                        | use polar, pac, nr-uci, nr-dci, nr-bch or nr-pbch
        --code nr-dci -K 40                          | give both -N and -K
        -N 0 -K 4 --profile pw                       | from 2 to 1048576
        -N 8 -K 4 --rnti 1                           | --rnti does not apply
        -N 8 -K 4 --poly 133                         | a polar code has no polynomial
        -N 8 -K 4 --rate-matching shorten            | is a power of two
        -N 6 -K 4 --rate-matching repeat             | use shorten or puncture
        -N 8 -K 4 --profile ga:sweep                 | name the design point
        --code pac -N 2 -K 1 --poly 3 --profile hex:8 --systematic            | cannot be systematic
        --code nr-uci -E 100 -K 20 --rnti 1          | --rnti does not apply
        --code nr-uci -E 100 -K 20 --crc 11          | --crc does not apply
        --code nr-uci -E 100 -K 20 --profile pw      | --profile does not apply
        --code nr-bch --systematic                   | --systematic does not apply
        --code nr-bch --bit-reversed                 | --bit-reversed does not apply
        --code nr-bch --poly 133                     | --poly does not apply
        --code nr-bch --rate-matching puncture       | --rate-matching does not apply
        --code nr-pbch --cell-id 1 --lmax 4 -K 24    | only E = 864 and K = 32
        --code nr-dci -E 432 -K 40 --rnti 65536      | from 0 to 65535
        --code nr-dci -E 432 -K 40 --rnti FFFF       | hex such as 0x4601
        """)
    void mistakesAreRefusedWithTheReason(String arguments, String reason) {
        assertThatIllegalArgumentException().isThrownBy(() -> code(arguments)).withMessageContaining(reason);
    }

    private static Code code(String arguments) {
        return CommandLine.populateCommand(new CodeOptions(), arguments.split(" ")).code(null);
    }
}
