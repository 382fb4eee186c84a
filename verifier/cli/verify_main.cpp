#include "verifier/cli/commands.hpp"

int main(int count, char** words) {
    return verifier::verify_command(count, words);
}
