find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

# These ship no CMake package on Debian 12.
function(find_c_library name header package)
    find_library(${name}_LIBRARY ${name})
    find_path(${name}_INCLUDE_DIR ${header})
    if(NOT ${name}_LIBRARY OR NOT ${name}_INCLUDE_DIR)
        message(FATAL_ERROR "${name} was not found. Run scripts/setup, which installs ${package}.")
    endif()
    add_library(c::${name} INTERFACE IMPORTED)
    target_link_libraries(c::${name} INTERFACE ${${name}_LIBRARY})
    target_include_directories(c::${name} INTERFACE ${${name}_INCLUDE_DIR})
endfunction()

find_c_library(flint flint/flint.h libflint-dev)
find_c_library(gmp gmp.h libgmp-dev)
find_c_library(nettle nettle/sha2.h nettle-dev)
find_c_library(deflate libdeflate.h libdeflate-dev)
find_c_library(zip zip.h libzip-dev)
find_c_library(z zlib.h zlib1g-dev)
find_c_library(bz2 bzlib.h libbz2-dev)
find_c_library(lzma lzma.h liblzma-dev)
find_c_library(zstd zstd.h libzstd-dev)
find_c_library(matio matio.h libmatio-dev)
find_c_library(tomlplusplus toml++/toml.h libtomlplusplus-dev)

# folder(NAME [HOT] USES folder... [LIBRARIES library...]) makes the target fmm_NAME.
#
# A target sees its own headers and those of the folders under it, through links in the build tree, and no
# others. So an upward include does not compile. Only HOT folders repay the time that full optimisation takes.
function(folder name)
    cmake_parse_arguments(PARSE_ARGV 1 its HOT "" "USES;LIBRARIES;SOURCES")
    if(NOT its_SOURCES)
        file(GLOB_RECURSE its_SOURCES CONFIGURE_DEPENDS ${name}/*.cpp)
    endif()
    add_library(fmm_${name} STATIC ${its_SOURCES})
    set(view ${CMAKE_CURRENT_BINARY_DIR}/view/${name})
    file(MAKE_DIRECTORY ${view}/verifier)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${view}/verifier/${name} SYMBOLIC)
    target_include_directories(fmm_${name} PUBLIC ${view})
    list(TRANSFORM its_USES PREPEND fmm_)
    target_link_libraries(fmm_${name} PUBLIC ${its_USES} ${its_LIBRARIES})
    if(NOT FMM_SANITIZE)
        target_compile_options(fmm_${name} PRIVATE $<$<CONFIG:Release>:$<IF:$<BOOL:${its_HOT}>,-O3,-Og>>)
    endif()
    # Each folder, and each folder within it, is compiled in one piece.
    set_target_properties(fmm_${name} PROPERTIES UNITY_BUILD ${FMM_UNITY} UNITY_BUILD_MODE GROUP)
    foreach(source ${its_SOURCES})
        cmake_path(GET source PARENT_PATH group)
        cmake_path(GET group FILENAME group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()

folder(support HOT LIBRARIES fmt::fmt Threads::Threads c::nettle)
folder(algebra HOT USES support LIBRARIES c::flint c::gmp)
folder(scheme HOT USES algebra)
folder(check HOT USES scheme)
folder(formats HOT USES scheme LIBRARIES c::deflate c::zip c::z c::bz2 c::lzma c::zstd c::matio)
target_compile_options(fmm_formats PRIVATE $<$<CONFIG:Release>:-O2>) # it is large, and gains nothing from more
# The dense readers' loops are inlined in full only in a piece of their own.
set_source_files_properties(formats/syntax/json_syntax.cpp formats/readers/triples.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
folder(transform HOT USES check)
folder(diagnose USES formats transform)
set_source_files_properties(diagnose/error_sizes.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
folder(verify USES diagnose)
folder(construct USES verify transform)
folder(certificate USES verify)
include(embed.cmake)

# The public library is shared, so that its users need neither FLINT's headers nor our private ones.
add_library(fmm-verify SHARED api/verify.cpp)
add_library(fmm::verify ALIAS fmm-verify)
target_link_libraries(fmm-verify PRIVATE fmm_construct fmm_certificate)
target_compile_features(fmm-verify PUBLIC cxx_std_20)
target_include_directories(fmm-verify PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api/include>
                                                     $<INSTALL_INTERFACE:include>)
set_target_properties(fmm-verify PROPERTIES EXPORT_NAME verify
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

if(NOT PROJECT_IS_TOP_LEVEL)
    return() # a project that fetches this one wants the library alone
endif()
find_package(CLI11 REQUIRED)

folder(report USES verify)
folder(gate USES report certificate LIBRARIES c::tomlplusplus)
if(FMM_TOOLS OR FMM_TESTS)
    folder(search HOT USES verify transform)
endif()

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER cli_sources EXCLUDE REGEX "_main.cpp$")
folder(cli SOURCES ${cli_sources} USES gate construct LIBRARIES CLI11::CLI11)
target_compile_definitions(fmm_cli PUBLIC FMM_VERSION="${PROJECT_VERSION}")

function(command name source)
    add_executable(${name} cli/${source})
    target_link_libraries(${name} PRIVATE fmm_cli ${ARGN})
    target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-Og>)
endfunction()

command(verify-scheme verify_main.cpp)
command(build-scheme build_main.cpp)
if(TARGET fmm_search)
    command(search-seed search_main.cpp fmm_search)
endif()
configure_file(${PROJECT_SOURCE_DIR}/scripts/check-certificate ${PROJECT_BINARY_DIR}/bin/check-certificate COPYONLY)
