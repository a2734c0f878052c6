import type { CheckoutWords } from "../ideas.ts";

export const korean: CheckoutWords = {
  unrelated: ["쿠폰", "상품권", "포인트", "비밀번호", "생년월일", "메모", "요청사항", "배송지명", "통관"],
  search: ["검색"],
  number: ["카드 번호", "카드번호"],
  holder: ["카드 소유자", "소유자명"],
  securityCode: ["보안 코드", "보안코드"],
  expiry: ["유효기간", "유효 기간", "만료"],
  email: ["이메일"],
  phone: ["전화", "휴대폰", "연락처", "핸드폰"],
  familyName: ["=성"],
  fullName: ["성명", "받는 분", "받는분", "받는 사람", "수령인"],
  name: ["이름"],
  organization: ["회사"],
  address: ["주소"],
  street: ["도로명"],
  street2: ["상세 주소", "상세주소", "나머지 주소"],
  city: ["도시", "시/군/구"],
  region: ["시/도"],
  postalCode: ["우편번호", "우편 번호"],
  country: ["국가"],
};
