find_program(PYTHON python3 HINTS /usr/bin REQUIRED) # the system's, which has the distribution's packages

file(GLOB common_sources CONFIGURE_DEPENDS common/*.cpp)
add_library(tests_common OBJECT ${common_sources})
target_link_libraries(tests_common PUBLIC fmm_verify)
if(FMM_HEADERS_ONLY)
    target_compile_definitions(tests_common PRIVATE FMM_HEADERS_ONLY)
else()
    find_package(Boost REQUIRED CONFIG COMPONENTS unit_test_framework)
    target_link_libraries(tests_common PUBLIC Boost::unit_test_framework)
    target_compile_definitions(tests_common PUBLIC BOOST_TEST_DYN_LINK)
endif()
target_include_directories(tests_common PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_options(tests_common PUBLIC -O0) # the library does the work, and tests compile sooner

# Each folder of *_test.cpp files is one program, and each test_*.py is one test of the built commands.
set(environment FMM_SOURCE=${PROJECT_SOURCE_DIR} FMM_BIN=${PROJECT_BINARY_DIR}/bin PYTHONDONTWRITEBYTECODE=1
                PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/common 
                FMM_SANITIZE=$<OR:$<BOOL:${FMM_SANITIZE}>,$<BOOL:${FMM_SANITIZE_THREADS}>>)
file(GLOB folders RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *)
foreach(folder ${folders})
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    if(sources)
        add_executable(test-${folder} ${sources})
        set_target_properties(test-${folder} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}
                                                        UNITY_BUILD ${FMM_UNITY})
        target_link_libraries(test-${folder} PRIVATE tests_common)
        if(NOT folder MATCHES "^(algebra|check)$") # scripts/portable builds these two by themselves
            target_link_libraries(test-${folder} PRIVATE fmm_cli fmm_search)
        endif()
        add_test(NAME ${folder} COMMAND test-${folder})
        set_tests_properties(${folder} PROPERTIES ENVIRONMENT "${environment}")
    endif()
    file(GLOB scripts CONFIGURE_DEPENDS ${folder}/test_*.py)
    foreach(script ${scripts})
        get_filename_component(name ${script} NAME_WE)
        add_test(NAME ${folder}/${name} COMMAND ${PYTHON} ${script})
        set_tests_properties(${folder}/${name} PROPERTIES ENVIRONMENT "${environment}")
    endforeach()
endforeach()

target_link_libraries(test-api PRIVATE fmm::verify)

add_library(fuzz_target OBJECT fuzz/target.cpp)
target_link_libraries(fuzz_target PUBLIC fmm_gate fmm_construct)
target_link_libraries(test-fuzz PRIVATE fuzz_target)
if(FMM_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    add_executable(fuzz)
    target_link_libraries(fuzz PRIVATE fuzz_target)
    target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
endif()

add_executable(library-example install/consumer/example.cpp)
target_link_libraries(library-example PRIVATE fmm::verify)
add_test(NAME library-example COMMAND library-example)
