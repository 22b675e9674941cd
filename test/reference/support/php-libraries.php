<?php
// Takes the place of Composer's loader in a panel that has none: Debian's Smarty and ADOdb, and a stand-in for the
// library that makes the sign-in cookie, which Debian lacks. It signs nothing, so it is for tests on loopback only.

namespace {
    require_once 'smarty3/Smarty.class.php';
    require_once 'adodb/adodb.inc.php';
}

namespace Lcobucci\JWT {
    class Token
    {
        public function __construct(private ?int $aid) {}
        public function claims() { return $this; }
        public function get(string $claim) { return $claim === 'aid' ? $this->aid : 'test'; }
        public function toString() { return (string) $this->aid; }
    }

    /** Is its own builder, parser and validator. */
    class Configuration
    {
        private ?int $aid = null;
        public static function __callStatic($name, $values) { return new self(); }
        public function __call($name, $values) { return $this; }
        public function withClaim(string $claim, int $aid) { $this->aid = $aid; return $this; }
        public function getToken() { return new Token\Plain($this->aid); }
        public function parse(string $cookie) { return new Token\Plain((int) $cookie); }
        public function validate() { return true; }
    }

    $unused = ['Signer\Hmac\Sha256', 'Signer\Key\InMemory'];
    foreach (['SignedWith', 'IssuedBy', 'PermittedFor', 'IdentifiedBy'] as $name) $unused[] = "Validation\\Constraint\\$name";
    foreach ($unused as $name) class_alias(Configuration::class, "Lcobucci\\JWT\\$name");
}

namespace Lcobucci\JWT\Token {
    class Plain extends \Lcobucci\JWT\Token {}
}
