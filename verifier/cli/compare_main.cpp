#include "verifier/cli/commands.hpp"

int main(int count, char** words) {
    return verifier::compare_command(count, words);
}
