# Files whose text the library holds.
function(read_embedded file variable)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} text)
    set(${variable} "${text}" PARENT_SCOPE)
endfunction()

function(embed folder template)
    configure_file(${folder}/${template}.cpp.in generated/${template}.cpp @ONLY)
    target_sources(fmm_${folder} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated/${template}.cpp)
endfunction()

# A seed is a file of schemes/ that something other than build-scheme made.
file(GLOB scheme_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/schemes/*.scheme)
set(seeds "")
foreach(file ${scheme_files})
    read_embedded(${file} text)
    get_filename_component(name ${file} NAME)
    if(text MATCHES "\n# Made by: " AND NOT text MATCHES "\n# Made by: build-scheme ")
        string(APPEND seeds "        {\"${name}\", R\"file(${text})file\"sv},\n")
    endif()
endforeach()
read_embedded(${CMAKE_CURRENT_SOURCE_DIR}/construct/planner/paper_table.tsv paper_table)
embed(construct embedded)

foreach(theory prelude sums number_fields programs constructions tables)
    read_embedded(${CMAKE_CURRENT_SOURCE_DIR}/certificate/coq/${theory}.v coq_${theory})
endforeach()
embed(certificate coq/theories)

read_embedded(${CMAKE_CURRENT_SOURCE_DIR}/verify/records.tsv records)
embed(verify shipped_records)
