#include "verifier/cli/commands.hpp"

int main(int count, char** words) {
    return verifier::build_command(count, words);
}
