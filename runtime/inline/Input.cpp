// Reads bytes that are in the input's buffer already.

#include "../Input.h"

namespace lilac::runtime {

Int lilac_readByte(Site Where) {
  if (lilac_input.Next >= lilac_input.PlainEnd) [[unlikely]]
    return lilac_readAnyByte(Where);
  return static_cast<unsigned char>(lilac_input.Bytes[lilac_input.Next++]);
}

ByteArray lilac_plainInput() {
  const Int Count = lilac_input.PlainEnd - lilac_input.Next;
  return {lilac_input.Bytes + lilac_input.Next, Count > 0 ? Count : 0};
}

void lilac_skipInput(Int Count) { lilac_input.Next += Count; }

} // namespace lilac::runtime
