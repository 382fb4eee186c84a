# Stops with the one command that supplies all that the build needs.
function(refuse_without name)
    execute_process(COMMAND ${PROJECT_SOURCE_DIR}/scripts/setup --list OUTPUT_VARIABLE command)
    message(FATAL_ERROR "${name} was not found. Run this, as root on Debian or Ubuntu, and try again:\n  ${command}")
endfunction()

# These ship no CMake package on Debian 12.
function(find_c_library name header)
    find_library(${name}_LIBRARY ${name})
    find_path(${name}_INCLUDE_DIR ${header})
    if(NOT ${name}_LIBRARY OR NOT ${name}_INCLUDE_DIR)
        refuse_without(${name})
    endif()
    add_library(c::${name} INTERFACE IMPORTED)
    target_link_libraries(c::${name} INTERFACE ${${name}_LIBRARY})
    target_include_directories(c::${name} INTERFACE ${${name}_INCLUDE_DIR})
endfunction()

find_c_library(flint flint/flint.h)
find_c_library(gmp gmp.h)
find_c_library(nettle nettle/sha2.h)
find_c_library(deflate libdeflate.h)
find_c_library(zip zip.h)
find_c_library(z zlib.h)
find_c_library(bz2 bzlib.h)
find_c_library(lzma lzma.h)
find_c_library(zstd zstd.h)
find_c_library(matio matio.h)
find_package(Threads REQUIRED)
if(FMM_HEADERS_ONLY)
    add_library(fmt::fmt INTERFACE IMPORTED)
    target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)
else()
    find_package(fmt QUIET)
    if(NOT fmt_FOUND)
        refuse_without(fmt)
    endif()
endif()

include(optimisation.cmake)

# folder(NAME USES folder... [LIBRARIES library...] [ALL_HOT | HOT source...]) makes the target fmm_NAME.
# Only hot sources, those that a profile shows, repay the time that full optimisation takes.
#
# A target sees its own headers and those of the folders under it, through links in the build tree, and no
# others. So an upward include does not compile.
function(folder name)
    cmake_parse_arguments(PARSE_ARGV 1 its ALL_HOT "" "USES;LIBRARIES;HOT")
    set(view ${CMAKE_CURRENT_BINARY_DIR}/view/${name})
    file(MAKE_DIRECTORY ${view}/verifier)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${view}/verifier/${name} SYMBOLIC)
    add_library(fmm_${name} STATIC)
    target_include_directories(fmm_${name} PUBLIC ${view})
    list(TRANSFORM its_USES PREPEND fmm_)
    target_link_libraries(fmm_${name} PUBLIC ${its_USES} ${its_LIBRARIES})

    file(GLOB_RECURSE cold CONFIGURE_DEPENDS ${name}/*.cpp)
    list(FILTER cold EXCLUDE REGEX "_main.cpp$")
    if(its_HOT)
        list(TRANSFORM its_HOT PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/${name}/)
        list(TRANSFORM its_HOT APPEND .cpp)
        list(REMOVE_ITEM cold ${its_HOT})
        add_library(fmm_${name}_hot OBJECT ${its_HOT})
        target_include_directories(fmm_${name}_hot PRIVATE ${view})
        target_link_libraries(fmm_${name}_hot PRIVATE ${its_USES} ${its_LIBRARIES})
        compile_as(hot fmm_${name}_hot)
        target_sources(fmm_${name} PRIVATE $<TARGET_OBJECTS:fmm_${name}_hot>)
    endif()
    target_sources(fmm_${name} PRIVATE ${cold})
    if(its_ALL_HOT)
        compile_as(hot fmm_${name})
    else()
        compile_as(cold fmm_${name})
    endif()
endfunction()

folder(support LIBRARIES fmt::fmt Threads::Threads c::nettle ALL_HOT)
folder(algebra USES support LIBRARIES c::flint c::gmp ALL_HOT)
folder(scheme USES algebra ALL_HOT)
folder(check USES scheme ALL_HOT)
folder(transform USES check)
folder(formats USES scheme LIBRARIES c::deflate c::zip c::z c::bz2 c::lzma c::zstd c::matio
       HOT context containers/npy interpret/conventions readers/arrays readers/entries readers/evaluator
           readers/maple readers/summands readers/triples readers/variables syntax/datum syntax/dense
           syntax/expression syntax/json_syntax syntax/language syntax/literal syntax/scanner syntax/source
           syntax/statements syntax/text)
# The dense readers' loops are inlined in full only in a piece of their own.
set_source_files_properties(formats/syntax/json_syntax.cpp formats/readers/triples.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
folder(compare USES transform HOT profile)
folder(diagnose USES formats transform HOT error_sizes)
folder(verify USES diagnose)
folder(construct USES verify transform)
folder(certificate USES verify compare)
folder(report USES verify compare)
include(embed.cmake)

# The public library is shared, so that its users need neither FLINT's headers nor our private ones.
folder(api USES construct certificate report)
target_include_directories(fmm_api PUBLIC api/include)
add_library(fmm-verify SHARED $<TARGET_OBJECTS:fmm_api>)
add_library(fmm::verify ALIAS fmm-verify)
link_hot_first(fmm-verify)
target_link_libraries(fmm-verify PRIVATE fmm_construct fmm_certificate fmm_report)
target_compile_features(fmm-verify PUBLIC cxx_std_20)
target_include_directories(fmm-verify PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api/include>
                                                     $<INSTALL_INTERFACE:include>)
set_target_properties(fmm-verify PROPERTIES EXPORT_NAME verify
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

if(NOT PROJECT_IS_TOP_LEVEL)
    return() # a project that fetches this one wants the library alone
endif()
find_package(CLI11 QUIET)
if(NOT CLI11_FOUND)
    refuse_without(CLI11)
endif()

folder(gate USES report certificate)
find_path(tomlplusplus_INCLUDE_DIR toml++/toml.h)
if(NOT tomlplusplus_INCLUDE_DIR) # Ubuntu 22.04 has no package of it
    include(FetchContent)
    FetchContent_Declare(tomlplusplus GIT_REPOSITORY https://github.com/marzer/tomlplusplus.git GIT_TAG v3.3.0)
    FetchContent_MakeAvailable(tomlplusplus)
    target_link_libraries(fmm_gate PRIVATE tomlplusplus::tomlplusplus)
else()
    target_include_directories(fmm_gate PRIVATE ${tomlplusplus_INCLUDE_DIR})
endif()
if(FMM_TOOLS OR FMM_TESTS)
    folder(search USES verify transform ALL_HOT)
endif()

folder(cli USES gate construct LIBRARIES CLI11::CLI11)
target_compile_definitions(fmm_cli PUBLIC FMM_VERSION="${PROJECT_VERSION}")

function(command name source)
    add_executable(${name} cli/${source})
    target_link_libraries(${name} PRIVATE fmm_cli ${ARGN})
    link_hot_first(${name})
endfunction()

command(verify-scheme verify_main.cpp)
command(build-scheme build_main.cpp)
command(compare-schemes compare_main.cpp)
if(TARGET fmm_search)
    command(search-seed search_main.cpp fmm_search)
endif()
configure_file(${PROJECT_SOURCE_DIR}/scripts/check-certificate ${PROJECT_BINARY_DIR}/bin/check-certificate COPYONLY)
if(FMM_PYTHON)
    add_subdirectory(python)
endif()
