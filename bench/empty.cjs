// A program that does nothing, so that start-up is all there is to time.
