package io.polarlane.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkClusterTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "2", "local[", "local[-1]", "local[99999999999]", "127.0.0.1:7077", "spark://",
        "spark://127.0.0.1", "spark://127.0.0.1:70777", "spark://127.0.0.1:7077/x", "spark://a b:1"})
    void aMalformedMasterIsRefusedWithExamples(String master) {
        assertThatIllegalArgumentException().isThrownBy(() -> MasterUrl.check(master))
                .withMessageContaining("spark://HOST:PORT");
    }

    @Test
    void aMasterMustListen() throws IOException {
        String master;
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            master = "spark://127.0.0.1:" + server.getLocalPort();
            MasterUrl.check(master);
        }
        assertThatIllegalArgumentException().isThrownBy(() -> MasterUrl.check(master))
                .withMessageContaining("cannot reach the Spark master " + master);
    }

    @Test
    void aLocalMasterStaysOnLoopbackWithNoWebPage() {
        SparkConf conf = SparkCluster.configure(new SparkConf(false), "local[2]", true);
        assertThat(conf.get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
        assertThat(conf.get("spark.ui.enabled")).isEqualTo("false");
    }

    @Test
    void executorsGetTheVectorOptionsBeforeTheUsersOwn() {
        SparkConf conf = new SparkConf(false).set("spark.executor.extraJavaOptions", "-XX:UseAVX=2");
        assertThat(SparkCluster.configure(conf, "yarn", true).get("spark.executor.extraJavaOptions"))
                .isEqualTo("--add-modules=jdk.incubator.vector -XX:ObjectAlignmentInBytes=64 -XX:UseAVX=2");
    }
}
