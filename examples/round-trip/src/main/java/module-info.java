/** A program that uses Polarlane's engine. */
module io.polarlane.example {
    requires io.polarlane.engine;
}
