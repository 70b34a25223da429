package io.polarlane.cli.frames;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Three frames of {@code -N 24 -K 10 --crc 6}, in every format that the first release wrote. */
class StoredFramesTest {
    private static final float[][] BITS =
            {{1, 0, 0, 1, 1, 0, 0, 1, 1, 1}, {0, 0, 0, 1, 1, 0, 0, 0, 0, 0}, {0, 1, 0, 1, 1, 0, 1, 0, 0, 0}};
    private static final float[][] LLRS = {
        {3.7872853f, -5.8654585f, -2.792076f, 5.4092836f, -0.9088149f, 8.466716f, 3.3225002f, 18.489492f, 3.4015281f,
            5.922215f, 4.890657f, 4.100974f, 2.3730602f, -4.1204677f, 3.2564185f, -8.801514f, -3.6455731f,
            -11.006035f, 9.889405f, 7.1523046f, -8.843728f, -7.639192f, -3.5344405f, -11.252495f},
        {3.2919908f, 4.5757394f, 10.023814f, 8.268508f, -4.0724306f, -6.8661113f, -11.534096f, -6.9900374f,
            7.1720276f, -0.93026304f, 4.8555646f, -1.6036463f, 16.145813f, 8.83806f, 5.108061f, 2.274414f, 6.8294544f,
            -3.853258f, 7.5438113f, -0.031221867f, -4.638216f, -1.3965416f, -7.196176f, -6.236684f},
        {-7.0170817f, -2.2188926f, -6.77338f, -7.3553066f, -2.7353897f, -5.4907827f, -6.9074073f, -7.207757f,
            -5.8888783f, 4.2327533f, 2.6552527f, -4.4935455f, -6.753214f, -9.39028f, 9.156517f, 8.818856f,
            -0.60255814f, 6.0691442f, 8.461614f, -7.4831476f, -3.532115f, -8.243819f, 4.280061f, 8.805265f}};

    private static float[][] read(String name, FrameShape shape) throws IOException, URISyntaxException {
        Path file = Path.of(StoredFramesTest.class.getResource("/io/polarlane/cli/format1/frames/" + name).toURI());
        return Fixtures.read(Input.open(file), FrameFormat.ofExtension(name), shape, Fixtures.PLAIN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"txt", "csv", "u8", "bin", "hex", "npy", "mat"})
    void readsBits(String extension) throws IOException, URISyntaxException {
        assertThat(read("bits." + extension, new FrameShape(true, 10))).isDeepEqualTo(BITS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"txt", "csv", "f32", "f64", "npy", "mat", "sigmf-meta", "sigmf-data"})
    void readsLlrs(String extension) throws IOException, URISyntaxException {
        assertThat(read("llrs." + extension, new FrameShape(false, 24))).isDeepEqualTo(LLRS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"i8", "i16"})
    void readsRoundedLlrs(String extension) throws IOException, URISyntaxException {
        float[][] rounded = new float[LLRS.length][24];
        for (int frame = 0; frame < LLRS.length; frame++) {
            for (int i = 0; i < rounded[frame].length; i++) {
                rounded[frame][i] = Math.round(LLRS[frame][i]);
            }
        }
        assertThat(read("llrs." + extension, new FrameShape(false, 24))).isDeepEqualTo(rounded);
    }
}
