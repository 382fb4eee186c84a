// fmm_verify._core: the public C++ interface as it is. fmm_verify/*.py gives it a Python face.
#include <fmm/verify.hpp>
#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/complex.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <chrono>

namespace nb = nanobind;

namespace {

using fmm::Number;
using fmm::Options;
using fmm::Scheme;

// Runs long work without the interpreter's lock, and takes that back now and then to look for Ctrl-C.
template <class Work>
auto released(Work work) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds pause(50);
    try {
        const nb::gil_scoped_release release;
        const fmm::Interruptible interruptible([calls = 0U, next = Clock::now() + pause, pause]() mutable {
            if (++calls % 16 != 0 || Clock::now() < next)
                return false;
            next = Clock::now() + pause;
            const nb::gil_scoped_acquire acquire;
            return PyErr_CheckSignals() != 0;
        });
        return work();
    } catch (const fmm::Interruptible::Interrupted&) {
        throw nb::python_error();
    }
}

template <class Value, class... Arguments>
auto releasing(Value (*function)(Arguments...)) {
    return [function](Arguments... arguments) { return released([&] { return function(arguments...); }); };
}

template <class Value, class... Arguments>
auto releasing(Value (Scheme::*method)(Arguments...) const) {
    return [method](const Scheme& scheme, Arguments... arguments) {
        return released([&] { return (scheme.*method)(arguments...); });
    };
}

// A file's own text may be in any encoding.
nb::object text_of(const std::string& bytes) {
    return nb::steal(PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), "replace"));
}

void bind_errors(nb::module_& module) {
    static const nb::handle error = PyErr_NewExceptionWithDoc(
        "fmm_verify.Error", "Input that cannot be read, or is past a limit; or a search that found nothing.",
        PyExc_ValueError, nullptr);
    static const nb::handle no_lift = PyErr_NewExceptionWithDoc(
        "fmm_verify.NoLift", "A scheme has no lift. Its attribute `certificate` is the proof, as JSON.",
        error.ptr(), nullptr);
    module.attr("Error") = error;
    module.attr("NoLift") = no_lift;
    nb::register_exception_translator([](const std::exception_ptr& thrown, void*) {
        try {
            std::rethrow_exception(thrown);
        } catch (const fmm::NoLift& refusal) {
            const nb::object value = no_lift(text_of(refusal.what()));
            value.attr("certificate") = *refusal.certificate;
            PyErr_SetObject(no_lift.ptr(), value.ptr());
        } catch (const fmm::Error& failure) {
            PyErr_SetObject(error.ptr(), text_of(failure.what()).ptr());
        }
    });
}

void bind_values(nb::module_& module) {
    nb::class_<Options>(module, "Options").def(nb::init<std::string, bool, unsigned, bool>());
    nb::class_<fmm::Report>(module, "Report")
        .def_prop_ro("verdict",
                     [](const fmm::Report& report) {
                         return std::array{"valid", "invalid", "commutative", "approximate"}.at(
                             static_cast<std::size_t>(report.verdict));
                     })
        .def_ro("ring", &fmm::Report::ring)
        .def_ro("failing_equations", &fmm::Report::failing_equations)
        .def_ro("digest", &fmm::Report::digest)
        .def_prop_ro("message", [](const fmm::Report& report) { return text_of(report.message); })
        .def_ro("hints", &fmm::Report::hints)
        .def_ro("largest_error", &fmm::Report::largest_error)
        .def_ro("line", &fmm::Report::line)
        .def_prop_ro("equations", [](const fmm::Report& report) {
            nb::list equations;
            for (const auto& [entries, expected, found, products] : report.equations)
                equations.append(nb::make_tuple(entries, expected, found, products));
            return equations;
        });
}

using ArrayParts = std::tuple<std::vector<std::uint64_t>, std::string, nb::bytes, std::vector<std::string>>;

Scheme from_arrays(std::array<ArrayParts, 3> given, const std::string& target) {
    std::array<fmm::Array, 3> arrays;
    for (std::size_t factor = 0; factor < arrays.size(); ++factor) {
        auto& [axes, type, bytes, texts] = given[factor];
        arrays[factor] = {std::move(axes), std::move(type), {bytes.c_str(), bytes.size()}, std::move(texts)};
    }
    return released([&] { return Scheme::from_arrays(arrays, target); });
}

nb::list terms_of(const Scheme& scheme, std::size_t factor) {
    nb::list terms;
    const std::vector<fmm::Product> products = released([&] { return scheme.products(); });
    for (std::size_t t = 0; t < products.size(); ++t)
        for (const auto& [entry, power, coefficient] : products[t].at(factor))
            terms.append(nb::make_tuple(t, entry, power, coefficient));
    return terms;
}

void bind_scheme(nb::module_& module) {
    nb::class_<Scheme>(module, "Scheme")
        .def_static("from_arrays", from_arrays)
        .def_static("read",
                    [](const nb::bytes& path, const std::string& target) {
                        return releasing(&Scheme::read_for)(target, {path.c_str(), path.size()});
                    })
        .def_static("parse",
                    [](const nb::bytes& text) {
                        return releasing(&Scheme::parse)({text.c_str(), text.size()});
                    })
        .def_static("construct", releasing(&Scheme::construct))
        .def("shape",
             [](const Scheme& scheme) {
                 return std::tuple(scheme.shape().n, scheme.shape().m, scheme.shape().p);
             })
        .def("rank", &Scheme::rank)
        .def("name", [](const Scheme& scheme) { return text_of(scheme.name()); })
        .def("ring", &Scheme::ring)
        .def("symbol", &Scheme::symbol)
        .def("target", &Scheme::target)
        .def("entries", &Scheme::entries)
        .def("terms", terms_of)
        .def("statistics",
             [](const Scheme& scheme, const Options& options) {
                 const auto [naive, additions, nonzeros, coefficients, type, exponent, gamma2, stability] =
                     releasing(&Scheme::statistics)(scheme, options);
                 return nb::make_tuple(naive, additions, nonzeros, coefficients, type, exponent, gamma2,
                                       stability);
             })
        .def("verify", releasing(&Scheme::verify))
        .def("report",
             [](const Scheme& scheme, int layout, const Options& options) {
                 return releasing(&Scheme::report)(scheme, static_cast<fmm::Layout>(layout), options);
             })
        .def("certify",
             [](const Scheme& scheme, bool coq, bool products, const Options& options) {
                 return releasing(products ? &Scheme::certify_products : &Scheme::certify)(
                     scheme, coq ? fmm::Certificate::coq : fmm::Certificate::json, options);
             })
        .def("rounded", releasing(&Scheme::rounded))
        .def("lifted", releasing(&Scheme::lifted))
        .def("write",
             [](const Scheme& scheme, const nb::bytes& path, const std::string& ring) {
                 releasing (&Scheme::write)(scheme, {path.c_str(), path.size()}, ring);
             })
        .def("text", [](const Scheme& scheme, const std::string& suffix, const std::string& ring) {
            const std::string bytes = releasing(&Scheme::text)(scheme, suffix, ring);
            return nb::bytes(bytes.data(), bytes.size());
        });
    module.def("classify", releasing(&fmm::classify));
    module.def("compare", [](const Scheme& first, const Scheme& second, const Options& options) {
        const auto [answer, field, reason, witness, certificate] =
            releasing(&fmm::compare)(first, second, options);
        return nb::make_tuple(
            std::array{"equivalent", "not equivalent", "undecided"}.at(static_cast<std::size_t>(answer)),
            field, reason,
            witness ? nb::object(nb::make_tuple(witness->dimensions, witness->bases, witness->matching))
                    : nb::none(),
            certificate);
    });
}

using Sites = std::vector<std::pair<std::uint32_t, std::uint64_t>>;

Scheme trace(std::array<std::uint32_t, 3> shape,
             const std::function<fmm::Matrix(const fmm::Matrix&, const fmm::Matrix&)>& multiply,
             std::string file, const std::function<Sites()>& sites) {
    return fmm::trace({shape[0], shape[1], shape[2]}, multiply, {std::move(file), [sites] {
                                                                     std::vector<fmm::Locator::Site> found;
                                                                     for (const auto& [line, id] : sites())
                                                                         found.push_back({line, id});
                                                                     return found;
                                                                 }});
}

void bind_tracing(nb::module_& module) {
    nb::class_<Number>(module, "Number")
        .def_static("of_text", [](const std::string& text) { return Number(text); })
        .def_static("of_complex", [](std::complex<double> value) { return Number(value); })
        .def("plus", [](const Number& a, const Number& b) { return a + b; })
        .def("minus", [](const Number& a, const Number& b) { return a - b; })
        .def("times", [](const Number& a, const Number& b) { return a * b; })
        .def("over", [](const Number& a, const Number& b) { return a / b; });
    module.def("trace", trace);
}

} // namespace

NB_MODULE(_core, module) {        // NOLINT: the macro's own names and parameters
    nb::set_leak_warnings(false); // a notebook may keep schemes until the interpreter ends
    module.attr("version") = FMM_VERSION;
    bind_errors(module);
    bind_values(module);
    bind_scheme(module);
    bind_tracing(module);
}
