# How the sources are compiled, so that a first build is short. Most of a compiler's time goes on the standard
# library, which it reads and instantiates anew for each piece. So a target is compiled in one piece.
set(options_cold -Og)
set(options_hot -O3)

if(FMM_UNITY AND CMAKE_BUILD_TYPE STREQUAL "Release" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU"
   AND NOT FMM_SANITIZE AND NOT FMM_SANITIZE_THREADS)
    add_compile_options(--param=ggc-min-heapsize=524288) # in kB: below it, GCC spends no time collecting garbage
    # A precompiled header remembers its optimisation, so each level has its own.
    file(CONFIGURE OUTPUT generated/empty.cpp CONTENT "")
    foreach(level cold hot)
        add_library(fmm_headers_${level} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/generated/empty.cpp)
        target_link_libraries(fmm_headers_${level} PRIVATE fmt::fmt Threads::Threads c::flint c::gmp)
        target_compile_options(fmm_headers_${level} PRIVATE ${options_${level}})
        target_precompile_headers(fmm_headers_${level} PRIVATE <algorithm> <complex> <deque> <filesystem> <functional>
                                  <map> <memory> <mutex> <numeric> <optional> <set> <span> <unordered_map>
                                  <variant> <vector> <fmt/format.h> <gmp.h> <flint/flint.h> <flint/fmpz.h>)
    endforeach()
endif()

function(compile_as level target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${FMM_UNITY} UNITY_BUILD_BATCH_SIZE 0)
    if(NOT FMM_SANITIZE)
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${options_${level}}>)
    endif()
    if(level STREQUAL "hot" AND NOT target STREQUAL "fmm_search")
        set_property(GLOBAL APPEND PROPERTY fmm_hot_objects $<TARGET_OBJECTS:${target}>)
    endif()
    if(TARGET fmm_headers_${level})
        target_precompile_headers(${target} REUSE_FROM fmm_headers_${level})
    endif()
endfunction()

# Of the copies of an inline function, the linker keeps the first, which should be an optimised one.
function(link_hot_first target)
    get_property(objects GLOBAL PROPERTY fmm_hot_objects)
    target_sources(${target} PRIVATE ${objects})
endfunction()
