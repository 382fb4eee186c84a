# The Python package, laid out under python/ in the build tree as it is in a wheel.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS NOSTRIP module.cpp)
target_compile_definitions(_core PRIVATE FMM_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE fmm_api)
link_hot_first(_core)
set(package ${PROJECT_BINARY_DIR}/python/fmm_verify)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/fmm_verify CONFIGURE_DEPENDS fmm_verify/*.py*)
foreach(source ${sources})
    configure_file(fmm_verify/${source} ${package}/${source} COPYONLY)
endforeach()

if(SKBUILD)
    install(TARGETS _core DESTINATION fmm_verify)
    install(TARGETS verify-scheme build-scheme compare-schemes DESTINATION ${SKBUILD_SCRIPTS_DIR})
    install(PROGRAMS ${PROJECT_SOURCE_DIR}/scripts/check-certificate DESTINATION ${SKBUILD_SCRIPTS_DIR})
    if(FMM_LICENCES) # of the libraries that scripts/wheel is about to put inside
        install(DIRECTORY ${FMM_LICENCES}/ DESTINATION ${SKBUILD_METADATA_DIR}/licenses/bundled)
    endif()
endif()
