#include "verifier/construct/seeds.hpp"

#include "verifier/construct/embedded.hpp"
#include "verifier/construct/recipe/recipe.hpp"
#include "verifier/transform/dimensions.hpp"

#include <deque>
#include <mutex>

namespace verifier {
namespace {

class Seed {
public:
    explicit Seed(EmbeddedFile file)
        : file_(file), shape_(parse_recipe(file.name.substr(0, file.name.find('-'))).shape) {}

    [[nodiscard]] Shape shape() const { return shape_; }

    const Part& part() {
        const std::lock_guard guard(lock_);
        if (!part_) {
            VerifyOptions options;
            options.evidence = true;
            const Result result = verify_file(std::string(file_.name), options, [&](const std::string&) {
                                      return std::string(file_.text);
                                  }).front();
            if (result.verdict != Verdict::valid || result.target != shape_)
                throw InternalError("the seed " + result.file + " is not what it says: " + result.message);
            part_ = part_of(result);
            part_->title.clear();
        }
        return *part_;
    }

private:
    EmbeddedFile file_;
    Shape shape_;
    std::mutex lock_;
    std::optional<Part> part_;
};

} // namespace

std::vector<const Part*> seeds_for(Shape shape) {
    static std::deque<Seed> seeds(embedded_seeds().begin(), embedded_seeds().end());
    std::vector<const Part*> found;
    for (Seed& seed : seeds)
        if (sorted(seed.shape()) == sorted(shape))
            found.push_back(&seed.part());
    std::stable_sort(found.begin(), found.end(),
                     [](const Part* a, const Part* b) { return a->scheme.rank() < b->scheme.rank(); });
    return found;
}

const Part* find_seed(Shape shape, const Ring& ring) {
    for (const Part* seed : seeds_for(shape))
        if (seed->domain.contains(ring))
            return seed;
    return nullptr;
}

} // namespace verifier
